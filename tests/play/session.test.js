// The page's timing and modes, with the real game and no browser.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BUTTONS, Buttons } from '../../src/play/page/buttons.js';
import { Game } from '../../src/play/page/game.js';
import { Session } from '../../src/play/page/session.js';
import { dataOf, pageOfRows } from './pages.js';

const { right, jump, rewind } = BUTTONS;
const SKY = '-'.repeat(60);
const levelOf = (row, floor = 'X'.repeat(60)) =>
    dataOf(pageOfRows('level', SKY, SKY, SKY, row.padEnd(60, '-'), floor));
const {
    player,
    levels: [flat],
} = levelOf('-M');
const game = await Game.create(player);

function begin(level = flat) {
    const buttons = new Buttons();
    const runs = [];
    const session = new Session(game, level, buttons, {
        changed() {},
        stepped() {},
        recorded: (run) => runs.push(run),
        confirmed: () => session.restart(),
    });
    const hold = (bits, steps) => {
        buttons.hold('test', bits);
        for (let i = 0; i < steps; i++) session.advance(30);
    };
    return { session, buttons, runs, hold };
}

test('a step is 30 ms on any display', () => {
    for (const hertz of [24, 30, 60, 75, 144, 240]) {
        const { session, buttons } = begin();
        buttons.hold('test', right);
        for (let frame = 1; frame <= 2 * hertz; frame++) {
            const part = session.advance(1000 / hertz);
            const shown = game.status().steps + part;
            if (session.mode === 'playing')
                assert.ok(Math.abs(shown - (frame * 1000) / hertz / 30) < 1e-6);
        }
        assert.equal(game.buttons(), '66R');
    }
});

test('a stall makes no leap', () => {
    const { session, hold } = begin();
    hold(right, 1);
    session.advance(60_000);
    assert.equal(game.buttons(), '5R');
});

test('no press or release between two steps is lost', () => {
    const { buttons, hold } = begin();
    hold(right, 2);
    for (const bits of [jump, 0, jump, 0]) buttons.hold('key', bits);
    hold(right, 5);
    for (const bits of [0, right]) buttons.hold('test', bits);
    hold(right, 2);
    assert.equal(game.buttons(), '2R 1RJ 1R 1RJ 2R 1- 1R');
});

test('a jump that starts the game leaves the ground', () => {
    const { hold } = begin();
    const { y } = game.status().mario;
    hold(jump, 3);
    assert.ok(game.status().mario.y < y - 16);
});

test('the game does not fall far behind a machine that taps', () => {
    const { buttons, hold } = begin();
    hold(right, 2);
    for (let i = 0; i < 99; i++) for (const bits of [jump, 0]) buttons.hold('key', bits);
    hold(right, 30);
    assert.match(game.buttons(), / 21R$/);
});

test('a button stays down while any key holds it', () => {
    const { buttons, hold } = begin();
    buttons.hold('key', right);
    hold(right, 2);
    hold(0, 2);
    assert.equal(game.buttons(), '4R');
});

test('the clock waits for the first button, and during a pause', () => {
    const { session, hold } = begin();
    hold(0, 9);
    hold(right, 3);
    session.pause();
    hold(0, 9);
    assert.equal(game.buttons(), '3R');
    hold(jump, 1);
    assert.equal(game.buttons(), '3R 1J');
});

test('a death is recorded, and so is the marked run that rewinds from it', () => {
    const { session, runs, hold } = begin(levelOf('-M', 'XXXXXXXX--'.padEnd(60, 'X')).levels[0]);
    while (session.mode !== 'ended') hold(right, 1);
    hold(rewind, 1);
    while (game.status().mario.x > 6.5 * 16) hold(rewind, 1);
    hold(right | jump, 9);
    while (session.mode !== 'ended') hold(right, 1);
    assert.deepEqual(
        runs.map(({ run }) => [run.outcome, run.assisted, run.rewinds]),
        [
            ['lose', false, 0],
            ['win', true, 1],
        ],
    );
    assert.match(runs[1].buttons, /^\d+R 9RJ \d+R$/);
});

test('Jump after the end begins another game, and does not jump in it', () => {
    const { session, hold } = begin();
    while (!session.showsResult) hold(right, 1);
    hold(jump, 5);
    assert.equal(session.mode, 'ready');
});

test('watching records nothing, and taking over is a later start', () => {
    const { session, runs, hold } = begin();
    session.watch();
    hold(0, 30);
    const column = Math.floor(game.status().mario.x / 16);
    hold(right, 1);
    assert.deepEqual(runs, []);
    assert.deepEqual(session.run().run.start, { column, row: 3 });
    session.watch();
    hold(0, 999);
    assert.equal(game.status().outcome, 'win');
    assert.deepEqual(
        runs.map(({ run }) => [run.outcome, run.assisted]),
        [['running', true]],
    );
});

test('an edit ahead keeps the run, and one behind keeps the place', () => {
    const { session, runs, hold } = begin();
    hold(right, 60);
    const { mario } = game.status();
    session.replaceLevel(levelOf('-M'.padEnd(40, '-') + '#').levels[0]);
    assert.deepEqual([game.buttons(), game.status().mario, runs], ['60R', mario, []]);
    session.replaceLevel(levelOf('-M--#').levels[0]);
    assert.deepEqual(game.status().start, { column: Math.floor(mario.x / 16), row: 3 });
    assert.equal(runs.length, 1);
});

test('an edit after a death starts a little before it', () => {
    const { session, hold } = begin(levelOf('-M', 'X'.repeat(20).padEnd(60, '-')).levels[0]);
    while (session.mode !== 'ended') hold(right, 1);
    const column = Math.floor(game.status().mario.x / 16);
    session.replaceLevel(flat);
    assert.deepEqual(game.status().start, { column: column - 4, row: 3 });
});
