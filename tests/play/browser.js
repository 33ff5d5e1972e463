// Drives headless Chromium through its DevTools protocol, over a pipe.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';

const PATIENCE = 60_000; // milliseconds; only a failing test waits this long

// In a page that is opened with this script, time passes only by `pass(steps)`.
export const STEPPED = `{
    let now = 0, next;
    performance.now = () => now;
    window.requestAnimationFrame = (callback) => { next = callback; };
    window.pass = (steps) => { while (steps-- > 0) next(now += 30); };
}`;

export async function until(check, what) {
    for (const end = Date.now() + PATIENCE; Date.now() < end; await sleep(20)) {
        const result = await check();
        if (result) return result;
    }
    throw new Error(`gave up waiting for ${what}`);
}

export class Browser {
    #calls = new Map();
    #count = 0;
    listeners = new Set();

    constructor() {
        this.folder = mkdtempSync(join(tmpdir(), 'mariogen-browser-'));
        const flags = [
            '--headless',
            '--disable-gpu',
            '--disable-quic',
            '--disable-dev-shm-usage',
            '--no-first-run',
            '--disable-background-networking',
            '--disable-component-update',
            '--disable-sync',
            '--mute-audio',
            '--remote-debugging-pipe',
            `--user-data-dir=${join(this.folder, 'profile')}`,
            ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
        ];
        this.child = spawn(process.env.CHROMIUM ?? 'chromium', flags, {
            stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
        });
        this.exited = new Promise((resolve) => this.child.on('exit', resolve));
        this.exited.then(() =>
            this.#calls.forEach(({ reject }) => reject(new Error('Chromium has exited'))),
        );
        let unread = '';
        this.child.stdio[4].setEncoding('utf8').on('data', (text) => {
            const messages = (unread + text).split('\0');
            unread = messages.pop();
            messages.forEach((message) => this.#receive(JSON.parse(message)));
        });
    }

    #receive(message) {
        const call = this.#calls.get(message.id);
        this.#calls.delete(message.id);
        if (!call) this.listeners.forEach((listener) => listener(message));
        else if (message.error) call.reject(new Error(message.error.message));
        else call.resolve(message.result);
    }

    send(method, params = {}, sessionId = undefined) {
        const id = ++this.#count;
        this.child.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
        return new Promise((resolve, reject) => this.#calls.set(id, { resolve, reject }));
    }

    // `script` runs before the page's own.
    async open(path, { width = 1280, height = 720, scale = 1, touch = false, script = '' } = {}) {
        const { targetId } = await this.send('Target.createTarget', { url: 'about:blank' });
        const { sessionId } = await this.send('Target.attachToTarget', { targetId, flatten: true });
        const tab = new Tab(this, targetId, sessionId, pathToFileURL(path).href);
        for (const domain of ['Runtime', 'Log', 'Network', 'Page'])
            await tab.send(`${domain}.enable`);
        await tab.send('Emulation.setDeviceMetricsOverride', {
            width,
            height,
            deviceScaleFactor: scale,
            mobile: touch,
        });
        await tab.send('Emulation.setTouchEmulationEnabled', { enabled: touch, maxTouchPoints: 5 });
        await tab.send('Page.addScriptToEvaluateOnNewDocument', { source: script });
        await tab.send('Page.navigate', { url: tab.url });
        await tab.untilMode('ready');
        return tab;
    }

    async close() {
        this.send('Browser.close').catch(() => {});
        await this.exited;
        rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
    }
}

class Tab {
    errors = []; // and warnings
    requests = []; // for anything but the page itself

    constructor(browser, targetId, sessionId, url) {
        Object.assign(this, { browser, targetId, sessionId, url });
        browser.listeners.add(({ sessionId: from, method, params }) => {
            if (from !== sessionId) return;
            if (method === 'Runtime.exceptionThrown')
                this.errors.push(params.exceptionDetails.exception?.description);
            if (method === 'Runtime.consoleAPICalled') this.errors.push(params.args[0]?.value);
            if (method === 'Log.entryAdded' && params.entry.level !== 'verbose')
                this.errors.push(params.entry.text);
            if (method === 'Network.requestWillBeSent' && params.request.url !== url)
                this.requests.push(params.request.url);
        });
    }

    send(method, params) {
        return this.browser.send(method, params, this.sessionId);
    }

    async evaluate(expression) {
        const { result, exceptionDetails } = await this.send('Runtime.evaluate', {
            expression,
            returnByValue: true,
            awaitPromise: true,
        });
        if (exceptionDetails) throw new Error(exceptionDetails.exception.description);
        return result.value;
    }

    get(selector, property = 'textContent') {
        return this.evaluate(`document.querySelector(${JSON.stringify(selector)})?.${property}`);
    }

    untilMode(mode) {
        return until(
            async () => (await this.get('body', 'dataset.mode')) === mode,
            `the mode ${mode}`,
        );
    }

    key(type, code, key = code.replace(/^(Key|Digit)/, '').toLowerCase()) {
        return this.send('Input.dispatchKeyEvent', {
            type,
            code,
            key: code === 'Space' ? ' ' : key,
        });
    }

    async tap(code) {
        await this.key('keyDown', code);
        await this.key('keyUp', code);
    }

    // A point within an element, by shares of its width and height.
    async pointIn(selector, across = 0.5, down = 0.5) {
        await this.get(selector, 'scrollIntoView({ block: "nearest" })');
        const box = await this.get(selector, 'getBoundingClientRect().toJSON()');
        return { x: box.x + across * box.width, y: box.y + down * box.height };
    }

    async click(selector, across, down) {
        const point = await this.pointIn(selector, across, down);
        await this.send('Input.dispatchMouseEvent', { type: 'mouseMoved', ...point });
        for (const type of ['mousePressed', 'mouseReleased'])
            await this.send('Input.dispatchMouseEvent', {
                type,
                ...point,
                button: 'left',
                clickCount: 1,
            });
    }

    // Clicks, and returns the path of the file that the browser then saves.
    async download(selector) {
        const folder = mkdtempSync(join(this.browser.folder, 'download-'));
        let path = null;
        this.browser.listeners.add(({ method, params }) => {
            if (method === 'Browser.downloadProgress' && params.state === 'completed')
                path ??= join(folder, params.guid);
        });
        await this.browser.send('Browser.setDownloadBehavior', {
            behavior: 'allowAndName',
            downloadPath: folder,
            eventsEnabled: true,
        });
        await this.click(selector);
        return until(() => path, 'the download');
    }

    async runs() {
        const path = await this.download('#download');
        return { path, records: readFileSync(path, 'utf8').trimEnd().split('\n').map(JSON.parse) };
    }

    async screenshot() {
        return Buffer.from((await this.send('Page.captureScreenshot')).data, 'base64');
    }

    close() {
        return this.browser.send('Target.closeTarget', { targetId: this.targetId });
    }
}
