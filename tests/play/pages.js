// Making pages with the real program, in the current folder.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

export function mariogen(...words) {
    return execFileSync('mariogen', words, { encoding: 'utf8', stdio: 'pipe' });
}

export function pageOf(name, ...levels) {
    mariogen('play', ...levels, '-o', `${name}.html`);
    return resolve(`${name}.html`);
}

export function pageOfRows(name, ...rows) {
    writeFileSync(`${name}.txt`, `${rows.join('\n')}\n`);
    return pageOf(name, `${name}.txt`);
}

export function dataOf(page) {
    return JSON.parse(readFileSync(page, 'utf8').match(/<script id="data"[^>]*>([^<]*)</)[1]);
}

// `12RS 7-` gives [[12, 'RS'], [7, '-']].
export function runsOf(buttons) {
    return [...buttons.matchAll(/(\d+)(\S+)/g)].map(([, count, held]) => [Number(count), held]);
}
