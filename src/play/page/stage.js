// The game on the screen. Each of its pixels is a whole number of the display's.
import { contextOf, find } from './dom.js';
import { TILE } from './level.js';

/**
 * @import { Game } from './game.js'
 * @import { Level } from './level.js'
 * @typedef {Record<'ghost' | 'pieces' | 'flaws' | 'secrets' | 'narrow', boolean>} Shows
 */

// In the game's pixels. The framework's screen is 256 wide.
const MIN_WIDTH = 256;
const MIN_HEIGHT = 208;

const PIECE_COLOURS = ['#294a94', '#5e3686', '#1e6870'];
const FLAW_COLOUR = '#d12f3c';
const LABEL_HEIGHT = 18; // CSS pixels

export class Stage {
    /** Of the view, in the game's pixels. */
    width = MIN_WIDTH;
    #canvas = find('#screen', HTMLCanvasElement);
    #context = contextOf(this.#canvas);
    #unscaled = document.createElement('canvas');
    #game;

    /**
     * @param {Game} game
     * @param {() => void} resized
     */
    constructor(game, resized) {
        this.#game = game;
        const observer = new ResizeObserver(([{ contentRect, devicePixelContentBoxSize }]) => {
            // The exact size is missing in Safari, and is wrong where a display is emulated.
            const width = contentRect.width * devicePixelRatio;
            const exact = devicePixelContentBoxSize?.find(
                (box) => Math.abs(box.inlineSize - width) < 2,
            );
            this.#canvas.width = exact?.inlineSize ?? Math.round(width);
            this.#canvas.height =
                exact?.blockSize ?? Math.round(contentRect.height * devicePixelRatio);
            resized();
        });
        try {
            observer.observe(this.#canvas, { box: 'device-pixel-content-box' });
        } catch {
            observer.observe(this.#canvas);
        }
    }

    /**
     * @param {Level} level
     * @param {number} part of the way through the latest step
     * @param {Shows} shows
     */
    draw(level, part, shows) {
        const { width, height } = this.#canvas;
        const scale = Math.max(1, Math.floor(Math.min(width / MIN_WIDTH, height / MIN_HEIGHT)));
        const columns = Math.max(
            1,
            Math.min(Math.ceil(width / scale), shows.narrow ? MIN_WIDTH : 1e4),
        );
        const rows = Math.max(1, Math.ceil(height / scale));
        const unscaled = this.#unscaled;
        if (unscaled.width !== columns) unscaled.width = columns;
        if (unscaled.height !== rows) unscaled.height = rows;
        this.width = columns;
        contextOf(unscaled).putImageData(this.#game.draw(columns, rows, part, shows), 0, 0);

        const context = this.#context;
        const left = Math.max(0, Math.floor((width - columns * scale) / 2));
        const top = height - rows * scale;
        context.resetTransform();
        context.clearRect(0, 0, width, height);
        context.imageSmoothingEnabled = false;
        context.drawImage(unscaled, left, top, columns * scale, rows * scale);

        // Labels are drawn in CSS pixels, from the level's corner.
        const { camera } = this.#game.status();
        const zoom = scale / devicePixelRatio;
        const view = new DOMRect(camera.x * zoom, camera.y * zoom, columns * zoom, rows * zoom);
        context.save();
        context.translate(left - camera.x * scale, top - camera.y * scale);
        context.scale(devicePixelRatio, devicePixelRatio);
        context.beginPath();
        context.rect(view.x, view.y, view.width, view.height);
        context.clip();
        context.font = '600 11px system-ui, sans-serif';
        context.textBaseline = 'middle';
        if (shows.pieces) this.#drawPieces(level, TILE * zoom, view);
        if (shows.flaws) this.#drawFlaws(level, TILE * zoom, view);
        context.restore();
    }

    /**
     * @param {string} text
     * @param {number} x
     * @param {number} y
     * @param {string} colour
     */
    #label(text, x, y, colour) {
        const context = this.#context;
        context.fillStyle = colour;
        context.fillRect(x, y, context.measureText(text).width + 10, LABEL_HEIGHT);
        context.fillStyle = 'white';
        context.fillText(text, x + 5, y + LABEL_HEIGHT / 2 + 1);
    }

    /**
     * A name stands over a piece that floats. Others take turns on a few lines of the ground, since
     * they may be wider than their pieces.
     * @param {Level} level
     * @param {number} tile its size
     * @param {DOMRect} view
     */
    #drawPieces(level, tile, view) {
        /** @type {[string, number, number, string][]} */
        const labels = [];
        const lines = Math.max(1, Math.min(3, Math.floor((2 * tile) / LABEL_HEIGHT)));
        level.pieces.forEach(([name, column, row, width, height], index) => {
            const area = new DOMRect(column * tile, row * tile, width * tile, height * tile);
            if (area.right < view.left || area.left > view.right) return;
            if (area.bottom < view.top || area.top > view.bottom) return;
            const turn = index % PIECE_COLOURS.length;
            const context = this.#context;
            context.lineWidth = 1;
            context.strokeStyle = '#fff9';
            context.strokeRect(area.x + 2.5, area.y + 2.5, area.width - 5, area.height - 5);
            context.lineWidth = 2;
            context.strokeStyle = PIECE_COLOURS[turn];
            context.strokeRect(area.x + 1, area.y + 1, area.width - 2, area.height - 2);
            const lastX = area.right - context.measureText(name).width - 10;
            const x = Math.max(area.left, Math.min(view.left, lastX));
            const floats = row + height < level.rows.length;
            const y = floats
                ? Math.max(view.top, area.top - LABEL_HEIGHT)
                : Math.min(area.bottom, view.bottom) - ((index % lines) + 1) * LABEL_HEIGHT;
            labels.push([name, x, y, PIECE_COLOURS[turn]]);
        });
        for (const label of labels) this.#label(...label);
    }

    /**
     * Flaws of one kind that lie close together share a label.
     * @param {Level} level
     * @param {number} tile its size
     * @param {DOMRect} view
     */
    #drawFlaws(level, tile, view) {
        const context = this.#context;
        let labelled = null;
        for (const flaw of level.flaws) {
            const [x, y] = [flaw.column * tile, flaw.row * tile];
            const shares = labelled?.name === flaw.name && x - labelled.column * tile < 140;
            if (!shares) labelled = flaw;
            if (x < view.left - 200 || x > view.right) continue;
            context.lineWidth = 3;
            context.strokeStyle = FLAW_COLOUR;
            context.strokeRect(x - 1.5, y - 1.5, tile + 3, tile + 3);
            const above = y - 3 - LABEL_HEIGHT;
            if (!shares)
                this.#label(flaw.name, x - 3, above < view.top ? y + tile + 3 : above, FLAW_COLOUR);
        }
    }
}
