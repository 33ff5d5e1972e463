// Time and the modes of play: what each 30 ms does to the game.
import { BUTTONS } from './buttons.js';
import { STEP_MILLISECONDS } from './game.js';
import { TILE } from './level.js';
import { runOf } from './runs.js';

/**
 * @import { Buttons } from './buttons.js'
 * @import { Game, Status } from './game.js'
 * @import { Cell, Level } from './level.js'
 * @import { Run } from './runs.js'
 *
 * @typedef {'ready' | 'playing' | 'paused' | 'rewinding' | 'ended'} Mode
 * A game that is ready waits for a button, so its clock does not run.
 *
 * @typedef {object} Listener
 * @property {() => void} changed is told of each change of mode, and each new start
 * @property {(events: number) => void} stepped
 * @property {(run: Run) => void} recorded
 * @property {() => void} confirmed is told of Jump after the end, which asks for another game
 */

const MOVES = BUTTONS.left | BUTTONS.right | BUTTONS.down | BUTTONS.jump;
const STEPS_TO_LAND = 2; // at the start of a game, in which Jump would do nothing
const RUN_UP = 4; // columns
const REWIND_SPEED = 2;
const MAX_FRAME_MILLISECONDS = 120; // after a longer stall the game goes on, and does not leap
const STEPS_BEFORE_CONFIRM = 20; // so that a last desperate jump does not dismiss the result
const STEPS_OF_ENDING = 90; // by when its animations are over

/** @param {Status} status */
function cellOfMario({ mario }) {
    return { column: Math.floor(mario.x / TILE), row: Math.floor(mario.y / TILE) };
}

/**
 * Where to start in order to try a place.
 * @param {Cell} cell
 */
export function runUpTo({ column, row }) {
    return { column: Math.max(0, column - RUN_UP), row };
}

export class Session {
    /** @type {Mode} */
    mode = 'ready';
    isWatching = false;
    form = 'small';
    /**
     * Near where each game starts, unless that is at the level's own start.
     * @type {Cell | null}
     */
    start = null;
    rewinds = 0;
    #stepsAfterEnd = 0;
    #milliseconds = 0; // of the next step that have passed
    #heldBefore = 0;
    #ignored = 0; // buttons that count again once they are let go
    #game;
    #buttons;
    #listener;

    /**
     * @param {Game} game
     * @param {Level} level
     * @param {Buttons} buttons
     * @param {Listener} listener
     */
    constructor(game, level, buttons, listener) {
        this.#game = game;
        this.level = level;
        this.#buttons = buttons;
        this.#listener = listener;
        game.load(level);
    }

    /** @param {Mode} mode */
    #enter(mode) {
        this.mode = mode;
        this.#listener.changed();
    }

    /** The player's run, if there is one that has begun. */
    run() {
        const run = runOf(this.#game, this.level, this.form, this.rewinds);
        return run.run.steps > 0 && !this.isWatching ? run : null;
    }

    /** The same, unless it has ended and so was recorded then. */
    unfinishedRun() {
        return this.mode === 'ended' ? null : this.run();
    }

    #leaveRun() {
        const run = this.unfinishedRun();
        if (run) this.#listener.recorded(run);
        this.rewinds = 0;
        this.isWatching = false;
    }

    /** @param {{ level?: Level, start?: Cell | null, form?: string }} changes */
    restart({ level = this.level, start = this.start, form = this.form } = {}) {
        this.#leaveRun();
        if (level !== this.level) this.#game.load(level);
        this.level = level;
        this.start = start;
        this.form = form;
        this.#game.start(form, start);
        this.#enter('ready');
    }

    watch() {
        this.#leaveRun();
        this.isWatching = true;
        this.#ignored = this.#heldBefore;
        this.#game.startDemo();
        this.#enter('playing');
    }

    pause() {
        if (this.mode === 'playing') this.#enter('paused');
    }

    resume() {
        if (this.mode === 'paused') this.#enter('playing');
    }

    /**
     * Swaps in a new version of the level. The run goes on if its buttons still lead to the same
     * place. Otherwise a new one starts there, or just before where the last was lost.
     * @param {Level} level
     */
    replaceLevel(level) {
        const game = this.#game;
        const before = game.status();
        const run = this.unfinishedRun();
        const isMidGame = this.mode !== 'ended' && before.steps > 0;
        game.load(level);
        this.level = level;
        this.isWatching = false;
        game.start(this.form, this.start);
        game.play(run?.buttons ?? '');
        const { outcome, mario } = game.status();
        if (
            !run ||
            outcome !== 'running' ||
            mario.x !== before.mario.x ||
            mario.y !== before.mario.y
        ) {
            if (run) this.#listener.recorded(run);
            if (isMidGame) this.start = cellOfMario(before);
            else if (before.outcome === 'lose') this.start ??= runUpTo(cellOfMario(before));
            this.rewinds = 0;
            game.start(this.form, this.start);
        }
        this.#enter('ready');
    }

    #rewind() {
        if (this.mode !== 'rewinding' && this.#game.status().steps === 0) return;
        for (let i = 0; i < REWIND_SPEED; i++) this.#game.undo();
        if (this.mode === 'rewinding') return;
        this.rewinds++;
        this.#enter('rewinding');
    }

    /** @param {number} held */
    #play(held) {
        const game = this.#game;
        const isFirst = game.status().steps === 0;
        if (isFirst && !this.isWatching && held & BUTTONS.jump)
            for (let i = 0; i < STEPS_TO_LAND; i++) game.step(held & ~BUTTONS.jump);
        this.#listener.stepped(this.isWatching ? game.stepDemo() : game.step(held));
        const { outcome, steps, demoSteps } = game.status();
        if (outcome === 'running' && !(this.isWatching && steps >= demoSteps)) {
            if (isFirst) this.#listener.changed();
            return;
        }
        const run = this.run();
        if (run) this.#listener.recorded(run);
        this.#stepsAfterEnd = 0;
        this.#enter('ended');
    }

    /** @param {number} pressed */
    #linger(pressed) {
        if (this.isMoving) this.#game.step(0);
        if (++this.#stepsAfterEnd === STEPS_BEFORE_CONFIRM) this.#listener.changed();
        if (!this.showsResult || !(pressed & BUTTONS.jump)) return;
        this.#ignored = BUTTONS.jump;
        this.#listener.confirmed();
    }

    get showsResult() {
        return this.mode === 'ended' && this.#stepsAfterEnd >= STEPS_BEFORE_CONFIRM;
    }

    /** Whether the picture changes from frame to frame. */
    get isMoving() {
        if (this.mode !== 'ended') return this.mode === 'playing' || this.mode === 'rewinding';
        return this.#stepsAfterEnd < STEPS_OF_ENDING && this.#game.status().outcome !== 'running';
    }

    #step() {
        const all = this.#buttons.take();
        const pressed = all & ~this.#heldBefore;
        this.#heldBefore = all;
        this.#ignored &= all;
        const held = all & ~this.#ignored;
        if (held & BUTTONS.rewind) return this.#rewind();
        if (this.mode === 'ended') return this.#linger(pressed);
        if (this.mode === 'rewinding') this.#enter(this.isWatching ? 'paused' : 'ready');
        if (this.isWatching && pressed & MOVES)
            this.restart({ start: cellOfMario(this.#game.status()) });
        if ((this.mode === 'ready' && held & MOVES) || (this.mode === 'paused' && pressed & MOVES))
            this.#enter('playing');
        if (this.mode === 'playing') this.#play(held);
    }

    /**
     * Lets time pass.
     * @param {number} milliseconds
     * @returns {number} how far the picture should be from the step before to the latest, from 0 to 1
     */
    advance(milliseconds) {
        this.#milliseconds += Math.max(0, Math.min(milliseconds, MAX_FRAME_MILLISECONDS));
        for (; this.#milliseconds >= STEP_MILLISECONDS; this.#milliseconds -= STEP_MILLISECONDS)
            this.#step();
        const part = this.#milliseconds / STEP_MILLISECONDS;
        if (this.mode === 'rewinding') return 1 - part;
        return this.isMoving ? part : 1;
    }
}
