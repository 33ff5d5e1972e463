// node check_recordings.js FOLDER COUNT
// The WebAssembly in a page gives the trace of each of that many recordings of the real framework.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Game } from '../../src/play/page/game.js';
import { dataOf, pageOf, runsOf } from './pages.js';

const [folder, count] = process.argv.slice(2);
const read = (name) => readFileSync(`${folder}/${name}`, 'utf8');
const cases = read('cases.tsv')
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split('\t'));
const { player, levels } = dataOf(
    pageOf('recordings', ...cases.map(([name]) => `${folder}/${name}.txt`)),
);
const game = await Game.create(player);

assert.equal(cases.length, Number(count));
cases.forEach(([name, form, outcome, buttons], index) => {
    game.load(levels[index]);
    game.start(form, null);
    let trace = game.trace();
    for (const [steps, letters] of runsOf(buttons)) {
        const held = [...'LRDSJ'].reduce(
            (bits, letter, bit) => bits | (letters.includes(letter) << bit),
            0,
        );
        for (let i = 0; i < steps && game.status().outcome === 'running'; i++) {
            game.step(held);
            trace += game.trace();
        }
    }
    assert.equal(trace, read(`${name}.trace`), `${name} differs from its recording`);
    assert.equal(game.status().outcome, outcome);
});
console.log(`${count} recordings match`);
