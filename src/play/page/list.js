// The list of levels. A thumbnail is drawn when it first comes into sight.
import { contextOf, counted, element, find } from './dom.js';
import { difficultyOf } from './level.js';

/**
 * @import { Game } from './game.js'
 * @import { Level } from './level.js'
 */

/**
 * What each order sorts by. A level with no fair route counts as the hardest.
 * @type {Record<string, (level: Level) => number>}
 */
const ORDERS = {
    given: () => 0,
    easiest: (level) => level.difficulty ?? Number.MAX_VALUE,
    hardest: (level) => -(level.difficulty ?? Number.MAX_VALUE),
    flawed: (level) => -level.flaws.length,
};

export class LevelList {
    /** @type {Map<Level, HTMLButtonElement>} */
    #entries = new Map();
    /** @type {Level[]} */
    #ordered = [];
    /** @type {WeakMap<Element, Level>} */
    #levels = new WeakMap();
    #order = find('#order', HTMLSelectElement);
    #observer;
    #picked;

    /**
     * @param {Game} game
     * @param {(level: Level) => void} picked
     */
    constructor(game, picked) {
        this.#picked = picked;
        this.#order.onchange = () => {
            this.#order.blur();
            this.#sort();
        };
        this.#observer = new IntersectionObserver((sightings) => {
            for (const { target } of sightings.filter((sighting) => sighting.isIntersecting)) {
                const canvas = find('canvas', HTMLCanvasElement, target);
                const level = this.#levels.get(target);
                if (!level) continue;
                canvas.width = Math.ceil(Math.max(1, canvas.clientWidth) * devicePixelRatio);
                canvas.height = Math.ceil(Math.max(1, canvas.clientHeight) * devicePixelRatio);
                contextOf(canvas).putImageData(
                    game.drawMap(level, canvas.width, canvas.height),
                    0,
                    0,
                );
                this.#observer.unobserve(target);
            }
        });
    }

    /** @param {Level} level */
    #makeEntry(level) {
        const copy = document.importNode(find('#entry', HTMLTemplateElement).content, true);
        const entry = find('button', HTMLButtonElement, copy);
        const verdict = find('.verdict', HTMLElement, entry);
        const flaws = level.flaws.length > 0 ? ` · ${counted(level.flaws.length, 'flaw')}` : '';
        find('.name', HTMLElement, entry).textContent = entry.title = level.name;
        find('.difficulty', HTMLElement, entry).textContent = difficultyOf(level) + flaws;
        verdict.textContent = verdict.dataset.verdict = level.verdict;
        entry.onclick = () => this.#picked(level);
        this.#levels.set(entry, level);
        this.#observer.observe(entry);
        return entry;
    }

    #sort() {
        const key = ORDERS[this.#order.value];
        const sorted = [...this.#entries].sort(([a], [b]) => key(a) - key(b));
        const fragment = new DocumentFragment();
        for (const [, entry] of sorted) fragment.append(entry);
        element('list').replaceChildren(fragment);
        this.#ordered = sorted.map(([level]) => level);
    }

    /** @param {Level[]} levels */
    fill(levels) {
        this.#observer.disconnect();
        this.#entries = new Map(levels.map((level) => [level, this.#makeEntry(level)]));
        element('levels').hidden = element('steps').hidden = levels.length < 2;
        element('level-count').textContent = counted(levels.length, 'level');
        this.#sort();
    }

    /** @param {Level} level */
    select(level) {
        const list = element('list');
        const entry = this.#entries.get(level);
        list.querySelector('[aria-current]')?.removeAttribute('aria-current');
        entry?.setAttribute('aria-current', 'true');
        // Where the list lies under the game, this would scroll the game away.
        if (list.scrollHeight > list.clientHeight) entry?.scrollIntoView({ block: 'nearest' });
    }

    /** @param {Level} level */
    markWon(level) {
        this.#entries.get(level)?.classList.add('won');
    }

    /**
     * The level that many places down the list, if there is one.
     * @param {Level} level
     * @param {number} places
     * @returns {Level | undefined}
     */
    after(level, places) {
        return this.#ordered[this.#ordered.indexOf(level) + places];
    }
}
