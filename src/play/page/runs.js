// The player's runs, and their records. docs/playing.md describes the format.
import { STEP_MILLISECONDS } from './game.js';
import { tilesOf } from './level.js';

/**
 * @import { Game } from './game.js'
 * @import { Level } from './level.js'
 * @typedef {ReturnType<typeof runOf>} Run
 */

/**
 * The game so far.
 * @param {Game} game
 * @param {Level} level
 * @param {string} form that Mario began in
 * @param {number} rewinds
 */
export function runOf(game, { name, rows, clock }, form, rewinds) {
    const { outcome, steps, coins, start, startsElsewhere } = game.status();
    const run = {
        outcome,
        steps,
        seconds: (steps * STEP_MILLISECONDS) / 1000,
        coins,
        form,
        assisted: startsElsewhere || rewinds > 0,
        rewinds,
        start: startsElsewhere ? start : null,
    };
    return { name, rows, buttons: game.buttons(), clock, run };
}

/** @param {Run} run */
function recordOf({ name, rows, ...rest }) {
    return `${JSON.stringify({ format: 1, name, tiles: tilesOf({ rows }), ...rest })}\n`;
}

/**
 * @param {Run[]} runs
 * @param {string} fileName
 */
export function download(runs, fileName) {
    const link = document.createElement('a');
    link.href = URL.createObjectURL(new Blob(runs.map(recordOf), { type: 'application/jsonl' }));
    link.download = fileName;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
