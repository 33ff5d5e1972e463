// The game's buttons, as any mix of keys, fingers and gamepads holds them.

/** The first five are mg_button's. The last is the page's own. */
export const BUTTONS = { left: 1, right: 2, down: 4, speed: 8, jump: 16, rewind: 32 };

// Only a machine taps faster than the game steps, and the game must not fall far behind it.
const MAX_WAITING = 10;

/**
 * A step shows one change of each button at most, and the others wait their turn. So a tap that
 * falls between two steps is not lost, and nor is a release.
 */
export class Buttons {
    /** @type {Map<string, number>} */
    #sources = new Map();
    #held = 0;
    #shown = 0;
    /** @type {Map<number, number>} */
    #waiting = new Map();

    /**
     * @param {string} source such as a key
     * @param {number} bits all the buttons that it holds now
     */
    hold(source, bits) {
        if (bits) this.#sources.set(source, bits);
        else this.#sources.delete(source);
        const held = [...this.#sources.values()].reduce((all, some) => all | some, 0);
        for (const bit of Object.values(BUTTONS)) {
            if (!((held ^ this.#held) & bit)) continue;
            const changes = (this.#waiting.get(bit) ?? 0) + 1;
            this.#waiting.set(bit, changes > MAX_WAITING ? changes - 2 : changes);
        }
        this.#held = held;
    }

    /** Forgets everything, for when releases may go unseen. */
    clear() {
        this.#sources.clear();
        this.#waiting.clear();
        this.#held = this.#shown = 0;
    }

    /** The buttons for the next step. */
    take() {
        for (const [bit, changes] of this.#waiting) {
            this.#shown ^= bit;
            if (changes > 1) this.#waiting.set(bit, changes - 1);
            else this.#waiting.delete(bit);
        }
        return this.#shown;
    }
}
