// What the page says in words, of the level and of the game.
import { button, counted, element, find } from './dom.js';
import { STEP_MILLISECONDS } from './game.js';
import { TILE, difficultyOf, widthOf } from './level.js';

/**
 * @import { Status } from './game.js'
 * @import { Flaw, Level } from './level.js'
 * @import { Session } from './session.js'
 */

const MAX_FLAWS_LISTED = 40;

const HEADINGS = {
    running: 'The buttons end here',
    win: 'Level complete!',
    lose: 'Ouch!',
    timeout: 'Out of time',
    crash: 'The framework would crash here',
};

/**
 * @param {Level} level
 * @param {(flaw: Flaw) => void} picked
 */
function showNotes({ flaws, reason }, picked) {
    const notes = element('notes');
    const chips = flaws.slice(0, MAX_FLAWS_LISTED).map((flaw) =>
        Object.assign(document.createElement('button'), {
            textContent: `${flaw.name}, column ${flaw.column}`,
            title: flaw.advice,
            onclick: () => picked(flaw),
        }),
    );
    const sentences = [
        reason ? `No proof: ${reason}.` : '',
        flaws.length > 0 ? `${counted(flaws.length, 'flaw')}:` : 'No flaws were found.',
    ];
    const rest = flaws.length - chips.length;
    notes.replaceChildren(sentences.join(' '), ...chips, rest > 0 ? `and ${rest} more` : '');
    notes.title = reason ?? '';
    notes.scrollLeft = 0;
}

/**
 * @param {Level} level
 * @param {(flaw: Flaw) => void} pickedFlaw
 */
export function describeLevel(level, pickedFlaw) {
    const verdict = element('verdict');
    document.title = `${level.name} · mariogen`;
    element('name').textContent = element('name').title = level.name;
    verdict.textContent = verdict.dataset.verdict = level.verdict;
    element('facts').textContent = `· ${difficultyOf(level)}`;
    element('width').textContent = `· ${widthOf(level)} columns`;
    element('demo-kind').textContent = level.demo.kind;
    button('pieces').disabled = level.pieces.length === 0;
    showNotes(level, pickedFlaw);
}

/**
 * @param {Session} session
 * @param {Status} status
 */
function hintFor({ mode, isWatching }, { steps, startsElsewhere }) {
    const move = document.body.classList.contains('touch') ? 'Move' : 'Press → or Space';
    if (mode === 'ready' && steps > 0) return `${move} to go on`;
    if (mode === 'ready')
        return `${move} to start${startsElsewhere ? '' : ', or pick a place on the map'}`;
    if (mode === 'paused') return 'Paused';
    if (mode === 'rewinding') return 'Rewinding';
    return mode === 'playing' && isWatching ? 'Move to take over' : '';
}

/**
 * @param {Session} session
 * @param {Status} status
 */
function scoreOf({ isWatching, rewinds, level }, status) {
    const seconds = (/** @type {number} */ steps) =>
        `${((steps * STEP_MILLISECONDS) / 1000).toFixed(2)} s`;
    const parts = [seconds(status.steps), counted(status.coins, 'coin')];
    if (status.outcome !== 'win') parts.unshift(`column ${Math.floor(status.mario.x / TILE)}`);
    if (status.startsElsewhere) parts.push(`from column ${status.start.column}`);
    else if (status.outcome === 'win' && !isWatching && level.demo.kind === 'proof')
        parts.push(`the proof takes ${seconds(status.demoSteps)}`);
    if (rewinds > 0 && !isWatching) parts.push(counted(rewinds, 'rewind'));
    return parts.join(' · ');
}

/**
 * @param {Session} session
 * @param {Status} status
 * @param {boolean} hasNext whether a level follows this one
 */
export function describeGame(session, status, hasNext) {
    const hint = hintFor(session, status);
    const goesOn = hasNext && status.outcome === 'win' && !session.isWatching;
    Object.assign(document.body.dataset, { mode: session.mode, outcome: status.outcome });
    Object.assign(element('hint'), { textContent: hint, hidden: !hint });
    element('result').hidden = !session.showsResult;
    element('outcome').textContent = HEADINGS[status.outcome];
    element('score').textContent = scoreOf(session, status);
    element('again').textContent = session.isWatching ? 'Play it' : 'Play again';
    element('again').classList.toggle('default', !goesOn);
    element('onward').classList.toggle('default', goesOn);
    element('onward').hidden = !hasNext;
    element('second-chance').hidden = status.outcome !== 'lose' || session.isWatching;
    element('download-one').hidden = session.isWatching;
    element('pause').setAttribute('aria-pressed', String(session.mode === 'paused'));
    element('watch').setAttribute('aria-pressed', String(session.isWatching));
    element('rewind').setAttribute('aria-pressed', String(session.mode === 'rewinding'));
    button('home').disabled = !status.startsElsewhere;
    find('#form', HTMLSelectElement).value = session.form;
    Object.assign(element('column'), { value: status.start.column, max: status.finishColumn - 1 });
}

/**
 * Says what is wrong and how to mend it, until the game next has something to say.
 * @param {Flaw} flaw
 */
export function explainFlaw({ column, row, advice }) {
    element('hint').textContent = `Column ${column}, row ${row}: ${advice}`;
}

/** @param {string[]} errors from the latest run of `generate --watch` */
export function showErrors(errors) {
    const text = ['These levels are out of date:', ...errors].join('\n');
    const box = element('errors');
    if (box.textContent !== text) box.textContent = text;
    box.hidden = errors.length === 0;
}
