// The map of the whole level, on which a click picks where to start.
import { contextOf, element, find } from './dom.js';
import { TILE, widthOf } from './level.js';

/**
 * @import { Game } from './game.js'
 * @import { Cell, Level } from './level.js'
 */

const MAX_STRETCH = 2.5; // of a tile in one direction, before the map is made smaller instead
const MIN_SIDE = 40; // CSS pixels, to be easy to click

export class LevelMap {
    #frame = element('map-frame');
    #canvas = find('#map', HTMLCanvasElement);
    #context = contextOf(this.#canvas);
    #picture = document.createElement('canvas');
    #columns = 1;
    #game;
    #level;

    /**
     * @param {Game} game
     * @param {Level} level
     * @param {(cell: Cell) => void} picked
     * @param {() => void} resized
     */
    constructor(game, level, picked, resized) {
        this.#game = game;
        this.#level = level;
        const canvas = this.#canvas;
        canvas.onclick = (event) => picked(this.#cellAt(event));
        canvas.onpointermove = (event) => {
            const cell = this.#cellAt(event);
            const piece = this.#level.pieces.findLast(
                ([, column, , width]) => cell.column >= column && cell.column < column + width,
            );
            canvas.title = `Start at column ${cell.column}${piece ? `, in ${piece[0]}` : ''}`;
            if (event.buttons === 1) picked(cell);
        };
        new ResizeObserver(() => {
            this.show(this.#level);
            resized();
        }).observe(this.#frame);
    }

    /** @param {MouseEvent} event */
    #cellAt({ clientX, clientY }) {
        const { x, y, width, height } = this.#canvas.getBoundingClientRect();
        return {
            column: Math.max(0, Math.floor(((clientX - x) / width) * this.#columns)),
            row: Math.max(0, Math.floor(((clientY - y) / height) * this.#level.rows.length)),
        };
    }

    /** @param {Level} level */
    show(level) {
        this.#level = level;
        this.#columns = widthOf(level);
        const { clientWidth, clientHeight } = this.#frame;
        const shape = this.#columns / level.rows.length;
        const fit = (/** @type {number} */ room, /** @type {number} */ natural) =>
            Math.ceil(Math.max(MIN_SIDE, Math.min(room, natural * MAX_STRETCH)) * devicePixelRatio);
        const width = fit(clientWidth, clientHeight * shape);
        const height = fit(clientHeight, clientWidth / shape);
        for (const canvas of [this.#canvas, this.#picture])
            Object.assign(canvas, { width, height });
        this.#canvas.style.width = `${width / devicePixelRatio}px`;
        this.#canvas.style.height = `${height / devicePixelRatio}px`;
        contextOf(this.#picture).putImageData(this.#game.drawMap(level, width, height), 0, 0);
    }

    /**
     * @param {{ x: number, y: number }} at in the game's pixels
     * @param {string} fill
     * @param {string} rim
     */
    #mark({ x, y }, fill, rim) {
        const context = this.#context;
        const { width, height } = this.#canvas;
        const radius = 3.5 * devicePixelRatio;
        const down = ((y - TILE / 2) / TILE / this.#level.rows.length) * height;
        context.beginPath();
        context.arc(
            (x / TILE / this.#columns) * width,
            Math.max(radius, Math.min(down, height - radius)),
            radius,
            0,
            2 * Math.PI,
        );
        Object.assign(context, { fillStyle: fill, strokeStyle: rim, lineWidth: radius / 2.5 });
        context.fill();
        context.stroke();
    }

    /**
     * @param {number} viewWidth in the game's pixels
     * @param {{ ghost: boolean, flaws: boolean }} shows
     */
    draw(viewWidth, shows) {
        const context = this.#context;
        const { width, height } = this.#canvas;
        const { camera, mario, ghost } = this.#game.status();
        const scale = width / (this.#columns * TILE);
        context.drawImage(this.#picture, 0, 0);
        const frame = new DOMRect(camera.x * scale, 0, viewWidth * scale, height);
        context.fillStyle = '#f9c83826';
        context.fillRect(frame.x, 0, frame.width, height);
        context.strokeStyle = '#f58426';
        context.lineWidth = 2 * devicePixelRatio;
        context.strokeRect(frame.x, devicePixelRatio, frame.width, height - context.lineWidth);
        let marked = -Infinity;
        for (const { column, row } of shows.flaws ? this.#level.flaws : []) {
            if ((column - marked) * TILE * scale < 1) continue;
            this.#mark({ x: (column + 0.5) * TILE, y: (row + 1) * TILE }, '#e23b45', 'white');
            marked = column;
        }
        if (shows.ghost) this.#mark(ghost, '#fff9', '#1d1a2b99');
        this.#mark(mario, '#f9c838', '#1d1a2b');
    }
}
