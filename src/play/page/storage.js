// What outlasts a reload of the tab: its settings and its runs.

/**
 * @import { Run } from './runs.js'
 * @typedef {{ level?: string, pressed?: Record<string, boolean>, runs?: Run[] }} Saved
 */

const KEY = `mariogen ${location.pathname}`;

/** @returns {Saved} */
export function restore() {
    try {
        return JSON.parse(sessionStorage.getItem(KEY) ?? '{}');
    } catch {
        return {};
    }
}

/**
 * @param {Saved} saved
 * @returns {boolean} false if storage is full or is turned off
 */
export function save(saved) {
    try {
        sessionStorage.setItem(KEY, JSON.stringify(saved));
        return true;
    } catch {
        return false;
    }
}
