// A level, as page_levels.c writes it.

/**
 * @typedef {{ column: number, row: number }} Cell
 * @typedef {Cell & { name: string, advice: string }} Flaw
 * @typedef {[name: string, column: number, row: number, width: number, height: number]} Piece
 *
 * @typedef {object} Level
 * @property {string} name
 * @property {string[]} rows in which `-{57}` stands for a tile that repeats
 * @property {number} clock in seconds
 * @property {'playable' | 'unplayable' | 'unknown'} verdict
 * @property {string | null} reason why there is no proof
 * @property {number | null} difficulty null if there is no fair route
 * @property {Cell & { kind: 'proof' | 'attempt' | 'run', buttons: string, form: string }} demo
 * @property {Piece[]} pieces
 * @property {Flaw[]} flaws
 */

export const TILE = 16; // pixels

/** @param {string} row */
function expand(row) {
    return row.replace(/(.)\{(\d+)\}/g, (_, tile, count) => String(tile).repeat(Number(count)));
}

/** @param {Pick<Level, 'rows'>} level */
export function tilesOf(level) {
    return level.rows.map(expand);
}

/** @param {Level} level */
export function widthOf(level) {
    return expand(level.rows[0] ?? '').length;
}

/** @param {Level} level */
export function difficultyOf(level) {
    return level.difficulty === null
        ? 'no fair route'
        : `difficulty ${level.difficulty.toFixed(1)}`;
}
