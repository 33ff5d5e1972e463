// Joins the parts of the page to one another, and to its controls.
import { Buttons } from './buttons.js';
import { gamepadReader, listenToKeys, listenToPointers } from './devices.js';
import { button, element, find } from './dom.js';
import { Game } from './game.js';
import { LevelList } from './list.js';
import { LevelMap } from './map.js';
import { describeGame, describeLevel, explainFlaw } from './messages.js';
import { download } from './runs.js';
import { Session, runUpTo } from './session.js';
import { Sound } from './sound.js';
import { Stage } from './stage.js';
import { restore, save } from './storage.js';
import { follow } from './watch.js';

/**
 * @import { Flaw, Level } from './level.js'
 * @typedef {{ version: string | null, levels: Level[], player: string }} Data from page.c
 */

class Page {
    #saved = restore();
    #runs = this.#saved.runs ?? [];
    #toggles = {
        sound: true,
        ghost: false,
        pieces: false,
        flaws: false,
        secrets: false,
        narrow: false,
    };
    #buttons = new Buttons();
    #sound = new Sound();
    #isStale = true; // the picture is, though the game stands still
    #game;
    #session;
    #stage;
    #map;
    #list;

    /**
     * @param {Game} game
     * @param {Level[]} levels
     */
    constructor(game, levels) {
        const level = levels.find(({ name }) => name === this.#saved.level) ?? levels[0];
        const redraw = () => this.#draw(1);
        this.#game = game;
        this.#session = new Session(game, level, this.#buttons, {
            changed: () => this.#describe(),
            stepped: (events) => this.#sound.play(events),
            confirmed: () => this.#press('confirm'),
            recorded: (run) => {
                this.#runs.push(run);
                if (run.run.outcome === 'win') this.#list.markWon(this.#session.level);
            },
        });
        this.#stage = new Stage(game, redraw);
        this.#map = new LevelMap(game, level, (start) => this.#session.restart({ start }), redraw);
        this.#list = new LevelList(game, (picked) => this.#open(picked));
        this.#list.fill(levels);
        this.#bindCommands();
        this.#bindSettings();
        this.#bindWindow();
        this.#showLevel();
    }

    /** Every run, with any that is still going on. */
    #allRuns() {
        const unfinished = this.#session.unfinishedRun();
        return unfinished ? [...this.#runs, unfinished] : this.#runs;
    }

    #describe() {
        const session = this.#session;
        const hasNext = this.#list.after(session.level, 1) !== undefined;
        const count = this.#allRuns().length;
        describeGame(session, this.#game.status(), hasNext);
        element('run-count').textContent = String(count);
        button('download').disabled = count === 0;
        this.#isStale = true;
    }

    #showLevel() {
        const { level } = this.#session;
        describeLevel(level, (flaw) => this.#visit(flaw));
        this.#list.select(level);
        this.#map.show(level);
        this.#describe();
    }

    /** @param {Level | undefined} level */
    #open(level) {
        if (!level) return;
        this.#session.restart({ level, start: null });
        this.#showLevel();
        scrollTo({ top: 0 });
    }

    /** @param {Flaw} flaw */
    #visit(flaw) {
        if (!this.#toggles.flaws) this.#press('flaws');
        this.#session.restart({ start: runUpTo(flaw) });
        explainFlaw(flaw);
    }

    /** @param {string} id of a button, or `confirm` for the one that the moment calls for */
    #press(id) {
        if (id !== 'confirm') button(id).click();
        else if (this.#session.mode === 'ended') find('#result .default', HTMLElement).click();
        else this.#session.resume();
    }

    #bindCommands() {
        const session = this.#session;
        const move = (/** @type {number} */ places) => () =>
            this.#open(this.#list.after(session.level, places));
        const commands = {
            previous: move(-1),
            next: move(1),
            onward: move(1),
            restart: () => session.restart(),
            again: () => session.restart(),
            home: () => session.restart({ start: null }),
            pause: () => (session.mode === 'paused' ? session.resume() : session.pause()),
            screen: () => session.resume(),
            watch: () => (session.isWatching ? session.restart() : session.watch()),
            download: () => download(this.#allRuns(), 'runs.jsonl'),
            'download-one': () => download(this.#runs.slice(-1), 'run.jsonl'),
        };
        for (const [id, command] of Object.entries(commands)) element(id).onclick = command;
    }

    #bindSettings() {
        /** @type {Record<string, boolean>} */
        const toggles = Object.assign(this.#toggles, this.#saved.pressed);
        for (const id of Object.keys(toggles)) {
            const set = (/** @type {boolean} */ isOn) => {
                toggles[id] = isOn;
                button(id).setAttribute('aria-pressed', String(isOn));
                this.#sound.isOn = toggles.sound;
                this.#isStale = true;
            };
            button(id).onclick = () => set(!toggles[id]);
            set(toggles[id]);
        }
        const form = find('#form', HTMLSelectElement);
        const column = find('#column', HTMLInputElement);
        form.onchange = () => {
            form.blur();
            this.#session.restart({ form: form.value });
        };
        column.onchange = () => {
            const row = this.#session.level.rows.length - 1;
            const start = { column: Math.max(0, Math.min(column.valueAsNumber, 1e6)), row };
            column.blur();
            this.#session.restart({ start: column.value === '' ? null : start });
        };
    }

    #bindWindow() {
        const leave = () => {
            this.#buttons.clear();
            this.#session.pause();
        };
        listenToKeys(this.#buttons, (id) => this.#press(id));
        listenToPointers(this.#buttons);
        addEventListener('blur', leave);
        document.addEventListener('visibilitychange', leave);
        const store = () =>
            save({
                level: this.#session.level.name,
                pressed: this.#toggles,
                runs: this.#allRuns(),
            });
        addEventListener('pagehide', store);
        addEventListener('beforeunload', (event) => {
            if (!store() && this.#runs.length > 0) event.preventDefault();
        });
    }

    /** @param {number} part of the way through the latest step */
    #draw(part) {
        this.#stage.draw(this.#session.level, part, this.#toggles);
        this.#map.draw(this.#stage.width, this.#toggles);
        this.#isStale = false;
    }

    animate() {
        const readGamepads = gamepadReader(this.#buttons, (id) => this.#press(id));
        let before = performance.now();
        const frame = (/** @type {number} */ now) => {
            readGamepads();
            const part = this.#session.advance(now - before);
            before = now;
            if (this.#isStale || this.#session.isMoving) this.#draw(part);
            requestAnimationFrame(frame);
        };
        requestAnimationFrame(frame);
    }

    /** @param {Level[]} levels new versions of them all */
    update(levels) {
        const session = this.#session;
        const level = levels.find(({ name }) => name === session.level.name);
        this.#list.fill(levels);
        if (level) session.replaceLevel(level);
        else session.restart({ level: levels[0], start: null });
        this.#showLevel();
    }
}

async function main() {
    /** @type {Data} */
    const data = JSON.parse(element('data').textContent ?? '');
    const page = new Page(await Game.create(data.player), data.levels);
    page.animate();
    if (data.version) await follow(data.version, (levels) => page.update(levels));
}

main().catch((/** @type {unknown} */ error) => {
    element('hint').textContent = `The game cannot start in this browser: ${String(error)}`;
    throw error;
});
