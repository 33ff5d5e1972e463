// Following `generate --watch`. watched_page.c writes the two scripts that are loaded here.
import { showErrors } from './messages.js';

/** @import { Level } from './level.js' */

const POLL_MILLISECONDS = 400;
const MAX_FAILURES = 3; // in a row, which show that the page has been moved from its folder

/**
 * @param {string} name
 * @returns {Promise<{ version: string, errors?: string[], levels?: Level[] } | null>}
 */
function load(name) {
    return new Promise((resolve) => {
        const script = document.createElement('script');
        const listener = (/** @type {Event} */ event) => {
            if (event instanceof CustomEvent) resolve(event.detail);
        };
        addEventListener(name, listener);
        script.onload = script.onerror = () => {
            removeEventListener(name, listener);
            script.remove();
            resolve(null);
        };
        script.src = `${name}?${Date.now()}`;
        document.head.append(script);
    });
}

/**
 * @param {string} version of the levels that the page has
 * @param {(levels: Level[]) => void} changed
 */
export async function follow(version, changed) {
    for (let failures = 0; failures < MAX_FAILURES;) {
        await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
        if (document.hidden) continue;
        const status = await load('.play-status.js');
        failures = status ? 0 : failures + 1;
        showErrors(status?.errors ?? []);
        const update = status && status.version !== version ? await load('.play-levels.js') : null;
        if (!update?.levels) continue;
        version = update.version;
        changed(update.levels);
    }
}
