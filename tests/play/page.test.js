// Pages opened from disk in Chromium, and played with its real input events.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { after, test } from 'node:test';
import { Browser, STEPPED, until } from './browser.js';
import { mariogen, pageOf, pageOfRows, runsOf } from './pages.js';

const browser = new Browser();
after(() => browser.close());

const KEYS = { L: 'ArrowLeft', R: 'ArrowRight', D: 'ArrowDown', S: 'KeyX', J: 'Space' };
const SKY = Array(4).fill('-'.repeat(24));
const WALL = pageOfRows('wall', ...SKY, '-M--o---#-------------F-', 'X'.repeat(24));

function pageTest(name, makePage, options, body) {
    test(name, async () => {
        const tab = await browser.open(makePage(), options);
        try {
            await body(tab);
            assert.deepEqual(tab.errors, []);
            assert.deepEqual(tab.requests, []);
        } finally {
            await tab.close();
        }
    });
}

// What `replay` says of a downloaded run is what its record says.
function assertReplays(path, { run }) {
    const seconds = run.seconds.toFixed(2);
    const said = new RegExp(`^win after ${run.steps} steps \\(${seconds} s\\).* ${run.coins} coin`);
    assert.match(mariogen('replay', path), said);
}

pageTest(
    'a level is won by keys in real time, and replay agrees',
    () => WALL,
    {},
    async (tab) => {
        await tab.key('keyDown', 'ArrowRight');
        await until(async () => {
            await tab.tap('Space');
            return (await tab.get('body', 'dataset.outcome')) === 'win';
        }, 'a win');
        await until(async () => !(await tab.get('#result', 'hidden')), 'the result');
        const path = await tab.download('#download-one');
        const record = JSON.parse(readFileSync(path, 'utf8'));
        assertReplays(path, record);
        assert.equal(`${record.tiles.join('\n')}\n`, readFileSync('wall.txt', 'utf8'));
        assert.equal(record.run.assisted, false);
        assert.ok((await tab.get('#score')).startsWith(`${record.run.seconds.toFixed(2)} s`));
    },
);

function corpusPage() {
    mariogen('generate', '--count', '100', '--seed', '1', '-o', 'corpus');
    return pageOf('corpus', 'corpus');
}

pageTest(
    'typing its proof wins a level of a corpus',
    corpusPage,
    { script: STEPPED, width: 900, height: 520 },
    async (tab) => {
        assert.ok(statSync('corpus.html').size < 1e6);
        assert.equal(await tab.get('#list', 'children.length'), 100);
        await tab.click('.entry:nth-child(2)');
        const proof = JSON.parse(readFileSync('corpus/levels.jsonl', 'utf8').split('\n')[1]);
        let before = '';
        for (const [steps, held] of runsOf(proof.buttons)) {
            for (const [letter, code] of Object.entries(KEYS))
                if (held.includes(letter) !== before.includes(letter))
                    await tab.key(held.includes(letter) ? 'keyDown' : 'keyUp', code);
            await tab.evaluate(`pass(${steps})`);
            before = held;
        }
        const { path, records } = await tab.runs();
        assert.deepEqual(
            [records[0].name, records[0].buttons],
            ['level-000001.txt', proof.buttons],
        );
        assertReplays(path, records[0]);

        const difficulty = mariogen(
            'analyze',
            'corpus/level-000001.txt',
            '--fields',
            'difficulty',
            '--format',
            'csv',
        );
        assert.ok(
            (await tab.get('.entry.won')).includes(
                `difficulty ${Number(difficulty.split('\n')[1]).toFixed(1)}`,
            ),
        );
        const picture = () => tab.get('#screen', 'toDataURL()');
        for (const key of ['KeyR', 'Digit1', 'Digit4']) {
            const without = await picture();
            await tab.tap(key);
            await tab.evaluate('pass(1)');
            assert.notEqual(await picture(), without, key);
        }
    },
);

pageTest(
    'a later start, a form and a rewind are on record, and outlast a reload',
    () => WALL,
    { script: STEPPED },
    async (tab) => {
        await tab.evaluate(`{
        const form = document.querySelector('#form');
        form.value = 'fire';
        form.dispatchEvent(new Event('change'));
    }`);
        await tab.click('#map', 12.5 / 24);
        await tab.key('keyDown', 'ArrowRight');
        await tab.evaluate('pass(9)');
        await tab.tap('KeyE');
        await tab.evaluate('pass(99)');
        await tab.evaluate('window.isOld = true');
        await tab.send('Page.reload');
        await until(() => tab.evaluate('!window.isOld').catch(() => false), 'the reload');
        await tab.untilMode('ready');
        const { path, records } = await tab.runs();
        const { form, assisted, rewinds, start } = records[0].run;
        assert.deepEqual(
            [form, assisted, rewinds, start],
            ['fire', true, 1, { column: 12, row: 4 }],
        );
        assertReplays(path, records[0]);
    },
);

const PHONE = { width: 390, height: 844, scale: 3, touch: true, script: STEPPED };

for (const options of [PHONE, { ...PHONE, width: 844, height: 390 }])
    pageTest(
        `two fingers play at a width of ${options.width}`,
        () => WALL,
        options,
        async (tab) => {
            const right = { id: 0, ...(await tab.pointIn('[data-button=right]')) };
            const run = { id: 1, ...(await tab.pointIn('[data-button=speed]')) };
            const jump = { id: 1, ...(await tab.pointIn('[data-button=jump]')) };
            for (const [type, touchPoints, held] of [
                ['touchStart', [right], 1],
                ['touchStart', [right, run], 2],
                ['touchMove', [right, jump], 3],
                ['touchEnd', [], 0],
            ]) {
                await tab.send('Input.dispatchTouchEvent', { type, touchPoints });
                await until(
                    async () =>
                        (await tab.evaluate("document.querySelectorAll('.held').length")) === held,
                    type,
                );
                await tab.evaluate('pass(2)');
            }
            assert.equal(await tab.evaluate('scrollY'), 0);
            assert.equal(await tab.get('html', 'scrollWidth'), options.width);
            assert.equal((await tab.runs()).records[0].buttons, '2R 2RS 2RSJ 2-');
        },
    );

const GAMEPAD = `${STEPPED}
    window.device = { axes: [0, 0], buttons: Array.from({ length: 16 }, () => ({ pressed: false })) };
    navigator.getGamepads = () => [null, device];`;

pageTest(
    'a gamepad plays and pauses',
    () => WALL,
    { script: GAMEPAD },
    async (tab) => {
        await tab.evaluate(
            'device.axes[0] = 1; pass(3); device.buttons[0].pressed = true; pass(2)',
        );
        await tab.evaluate('device.buttons[9].pressed = true; pass(5)');
        await tab.untilMode('paused');
        assert.equal((await tab.runs()).records[0].buttons, '3R 2RJ');
    },
);

pageTest(
    'hiding the tab pauses the game, and lets go of the keys',
    () => WALL,
    { script: STEPPED },
    async (tab) => {
        await tab.key('keyDown', 'ArrowRight');
        await tab.evaluate('pass(2)');
        const other = await browser.open(WALL);
        await tab.untilMode('paused');
        await other.close();
        await tab.send('Page.bringToFront');
        await until(() => tab.evaluate('!document.hidden'), 'the tab');
        await tab.tap('KeyP');
        await tab.evaluate('pass(2)');
        assert.equal((await tab.runs()).records[0].buttons, '2R 2-');
    },
);

const COUNT_SOUNDS = `${STEPPED}
    window.sounds = 0;
    OscillatorNode.prototype.start = () => sounds++;
    OscillatorNode.prototype.stop = () => {};
    Object.defineProperty(BaseAudioContext.prototype, 'state', { value: 'running' });`;

pageTest(
    'a jump makes a sound, unless that is muted',
    () => WALL,
    { script: COUNT_SOUNDS },
    async (tab) => {
        await tab.tap('ArrowLeft');
        await tab.evaluate('pass(3)');
        for (const key of ['Space', 'KeyM', 'Space']) {
            await tab.tap(key);
            await tab.evaluate('pass(20)');
        }
        assert.equal(await tab.evaluate('sounds'), 1);
        assert.equal((await tab.runs()).records[0].buttons, '1L 2- 1J 39- 1J 19-');
    },
);

pageTest(
    'every pixel of the game is equally large, at an odd size',
    () => WALL,
    { width: 1111, height: 777, scale: 1.25 },
    async (tab) => {
        await tab.screenshot();
        const { edges, size, shown } = await tab.evaluate(`{
        const canvas = document.querySelector('#screen');
        const row = new Uint32Array(canvas.getContext('2d').getImageData(0, canvas.height - 20, canvas.width, 1).data.buffer);
        const edges = [...row.keys()].filter((x) => x > 0 && row[x] !== row[x - 1]);
        ({ edges, size: canvas.width, shown: canvas.clientWidth * devicePixelRatio });
    }`);
        assert.ok(edges.length > 20);
        assert.deepEqual(
            edges.filter((x) => x % 3 !== 0),
            [],
        );
        assert.ok(Math.abs(size - shown) < 1.5);
    },
);

const MARKUP = `<!--<script><img src=x onerror=alert(1)>"'&amp;$&\u2028é`;

function markupPage() {
    const pieces = [{ name: `</script>${MARKUP}`, column: 0, row: 0, width: 4, height: 2 }];
    writeFileSync(`${MARKUP}.json`, JSON.stringify({ tiles: ['-M-F', 'XXXX'], pieces }, null, 1));
    return pageOf('markup', `${MARKUP}.json`, 'wall.txt');
}

pageTest('names stay text', markupPage, {}, async (tab) => {
    await tab.tap('Digit1');
    await tab.click('#map', 0.1);
    assert.equal(await tab.get('#name'), `${MARKUP}.json`);
    assert.equal(await tab.get('.entry .name'), `${MARKUP}.json`);
    assert.ok((await tab.get('#map', 'title')).endsWith(`</script>${MARKUP}`));
    assert.equal(await tab.evaluate('document.images.length'), 0);
});

function sizesPage() {
    const flat = (width, height) =>
        `${[...Array(height - 1).fill('-'.repeat(width)), 'X'.repeat(width)].join('\n')}\n`;
    mkdirSync('sizes');
    [
        [3, 2],
        [100_000, 4],
        [9, 1024],
    ].forEach(([width, height], i) => writeFileSync(`sizes/${i}.txt`, flat(width, height)));
    return pageOf('sizes', 'sizes');
}

pageTest(
    'the smallest, widest and tallest levels are won from near their ends',
    sizesPage,
    { script: STEPPED },
    async (tab) => {
        await tab.key('keyDown', 'ArrowRight');
        for (const column of ['0', '99990', '3']) {
            await tab.click('#column');
            await tab.get('#column', 'select()');
            await tab.send('Input.insertText', { text: column });
            await tab.get('#column', 'blur()');
            await tab.evaluate('pass(50)');
            await tab.tap('KeyN');
        }
        const { path } = await tab.runs();
        assert.match(mariogen('replay', path), /column 2,.*\n.*column 99999,.*\n.*column 8,/);
    },
);

test('a page in a watched folder follows each change, and keeps the place', async () => {
    const piece = (row) => writeFileSync('library/piece.txt', `${row}\nXXXXXX\nXXXXXX\n`);
    mkdirSync('library');
    piece('------');
    const watcher = spawn('mariogen', [
        'generate',
        'library',
        '--seed',
        '1',
        '--pieces',
        '6',
        '--watch',
        '-o',
        'watched',
    ]);
    try {
        let log = '';
        watcher.stderr.on('data', (text) => (log += text));
        await until(() => log.includes('watching for changes'), 'the first round');
        const tab = await browser.open(resolve('watched/play.html'));
        await tab.click('#map', 0.5, 0.8);
        const column = await tab.get('#column', 'value');
        const map = await tab.get('#map', 'toDataURL()');

        piece('--&---');
        await until(async () => /piece.txt:1:3/.test(await tab.get('#errors')), 'the error');
        piece('ooooo-');
        await until(() => tab.get('#errors', 'hidden'), 'the mended library');
        await until(async () => (await tab.get('#map', 'toDataURL()')) !== map, 'the new level');
        await until(
            () => tab.requests.some((url) => url.includes('.play-levels.js')),
            'the levels',
        );
        await tab.screenshot();
        await tab.tap('ArrowRight');
        await tab.untilMode('playing');
        const [record] = (await tab.runs()).records;
        assert.equal(
            `${record.tiles.join('\n')}\n`,
            readFileSync('watched/level-000000.txt', 'utf8'),
        );
        assert.match(record.tiles.join(), /ooooo/);
        assert.equal(record.run.start.column, Number(column));
        assert.deepEqual(tab.errors, []);
        assert.ok(tab.requests.every((url) => url.startsWith('file://')));
        await tab.close();

        copyFileSync('watched/play.html', 'moved.html');
        await (await browser.open(resolve('moved.html'))).close();
    } finally {
        watcher.kill();
    }
});
