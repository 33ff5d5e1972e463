// The game, which is C compiled to WebAssembly. player/player.h describes each of its functions.
import { tilesOf, widthOf } from './level.js';

/**
 * @import { Cell, Level } from './level.js'
 * @typedef {ReturnType<Game['status']>} Status
 */

export const STEP_MILLISECONDS = 30;
const FORMS = ['small', 'large', 'fire'];
const OUTCOMES = /** @type {const} */ (['running', 'win', 'lose', 'timeout', 'crash']);

/** The C library asks the system for something only to report that memory has run out. */
function outOfMemory() {
    throw new Error('the game ran out of memory');
}

export class Game {
    #exports;
    #memory;
    #player;

    /** @param {string} base64 the WebAssembly module */
    static async create(base64) {
        const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
        const system = new Proxy({}, { get: () => outOfMemory });
        const made = await WebAssembly.instantiate(bytes, { wasi_snapshot_preview1: system });
        return new Game(made.instance.exports);
    }

    /** @param {WebAssembly.Exports} exports */
    constructor(exports) {
        this.#exports = /** @type {Record<string, (...numbers: number[]) => number>} */ (exports);
        this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
        this.#exports._initialize();
        this.#player = this.#exports.mg_player_new();
    }

    /**
     * @param {string} name
     * @param {number[]} numbers
     */
    #call(name, ...numbers) {
        return this.#exports[`mg_player_${name}`](this.#player, ...numbers) >>> 0;
    }

    /** @param {string} text in ASCII */
    #write(text) {
        const address = this.#call('input', text.length);
        new TextEncoder().encodeInto(
            text,
            new Uint8Array(this.#memory.buffer, address, text.length),
        );
    }

    /** @param {number} address */
    #text(address) {
        const rest = new Uint8Array(this.#memory.buffer, address);
        return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
    }

    /**
     * @param {number} address
     * @param {number} width
     * @param {number} height
     */
    #picture(address, width, height) {
        const bytes = new Uint8ClampedArray(this.#memory.buffer, address, 4 * width * height);
        return new ImageData(bytes, width, height);
    }

    /** @param {Level} level */
    load(level) {
        const { demo } = level;
        this.#write(tilesOf(level).join(''));
        this.#call('load', widthOf(level), level.rows.length, level.clock);
        this.#write(demo.buttons);
        this.#call('load_demo', FORMS.indexOf(demo.form), demo.column, demo.row);
    }

    /**
     * @param {string} form
     * @param {Cell | null} near a place to start at, in place of the level's own
     */
    start(form, near) {
        this.#call('start', FORMS.indexOf(form), near?.column ?? -1, near?.row ?? -1);
    }

    startDemo() {
        this.#call('start_demo');
    }

    /**
     * @param {number} held a bit for each button
     * @returns {number} a bit for each kind of event
     */
    step(held) {
        return this.#call('step', held);
    }

    stepDemo() {
        return this.#call('step_demo');
    }

    /** @param {string} buttons runs such as `12RS 7RSJ` */
    play(buttons) {
        this.#write(buttons);
        this.#call('play');
    }

    undo() {
        return this.#call('undo') !== 0;
    }

    status() {
        const address = this.#call('read_status');
        const numbers = new Int32Array(this.#memory.buffer, address);
        let index = 0;
        const next = () => numbers[index++];
        return {
            outcome: OUTCOMES[next()],
            form: FORMS[next()],
            steps: next(),
            coins: next(),
            mario: { x: next(), y: next() },
            start: { column: next(), row: next() },
            startsElsewhere: next() !== 0,
            finishColumn: next(),
            camera: { x: next(), y: next() },
            demoSteps: next(),
            ghost: { x: next(), y: next() },
        };
    }

    buttons() {
        return this.#text(this.#call('buttons'));
    }

    trace() {
        return this.#text(this.#call('trace'));
    }

    /**
     * The picture is good until the next call.
     * @param {number} width
     * @param {number} height
     * @param {number} part of the way through the latest step, from 0 to 1
     * @param {{ ghost: boolean, secrets: boolean }} shows
     */
    draw(width, height, part, shows) {
        const address = this.#call('draw', width, height, part, +shows.ghost, +shows.secrets);
        return this.#picture(address, width, height);
    }

    /**
     * @param {Level} level any level
     * @param {number} width
     * @param {number} height
     */
    drawMap(level, width, height) {
        this.#write(tilesOf(level).join(''));
        const address = this.#call('draw_map', widthOf(level), level.rows.length, width, height);
        return this.#picture(address, width, height);
    }
}
