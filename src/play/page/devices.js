// The keyboard, the touch screen and gamepads.
import { BUTTONS } from './buttons.js';
import { button, element } from './dom.js';

/**
 * @import { Buttons } from './buttons.js'
 * @typedef {(id: string) => void} Press presses the page's button with that id
 */

const { left, right, down, speed, jump, rewind } = BUTTONS;

/**
 * By the key's place, so that they lie the same under the hand on any layout.
 * @type {Record<string, number | undefined>}
 */
// prettier-ignore
const HELD_KEYS = {
    ArrowLeft: left, KeyA: left, ArrowRight: right, KeyD: right, ArrowDown: down, KeyS: down,
    Space: jump, ArrowUp: jump, KeyZ: jump, KeyW: jump, KeyK: jump,
    ShiftLeft: speed, ShiftRight: speed, KeyX: speed, KeyJ: speed,
    KeyE: rewind, Backspace: rewind,
};

/** @type {Record<string, string | undefined>} */
// prettier-ignore
const COMMAND_KEYS = {
    r: 'restart', p: 'pause', escape: 'pause', enter: 'confirm', v: 'watch', g: 'ghost',
    n: 'next', b: 'previous', m: 'sound',
    0: 'home', 1: 'pieces', 2: 'flaws', 3: 'secrets', 4: 'narrow',
};

/** By the numbers of the standard gamepad. */
// prettier-ignore
const HELD_PAD_BUTTONS = {
    0: jump, 1: jump, 2: speed, 3: speed, 7: speed, 4: rewind, 6: rewind,
    13: down, 14: left, 15: right,
};
const COMMAND_PAD_BUTTONS = { 5: 'next', 8: 'restart', 9: 'pause' };
const DEAD_ZONE = 0.4;

/**
 * Whether the control with the focus needs the key for itself.
 * @param {KeyboardEvent} event
 */
function isTaken({ target, code }) {
    if (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) return true;
    return target instanceof HTMLButtonElement && (code === 'Space' || code === 'Enter');
}

/**
 * @param {Buttons} buttons
 * @param {Press} press
 */
export function listenToKeys(buttons, press) {
    addEventListener('keydown', (event) => {
        if (event.ctrlKey || event.metaKey || event.altKey || isTaken(event)) return;
        const held = HELD_KEYS[event.code];
        // With Shift held to run, a digit's key types something else.
        const command = COMMAND_KEYS[event.code.match(/^Digit(.)/)?.[1] ?? event.key.toLowerCase()];
        if (held) buttons.hold(event.code, held);
        else if (command && !event.repeat) press(command);
        if (held || command) event.preventDefault();
    });
    addEventListener('keyup', (event) => buttons.hold(event.code, 0));
    // A button that was clicked would otherwise keep the focus, and take the next Space.
    addEventListener('click', ({ target, detail }) => {
        if (detail > 0 && target instanceof Element) target.closest('button')?.blur();
    });
}

/** @param {Buttons} buttons */
function listenToRewind(buttons) {
    const control = button('rewind');
    control.onpointerdown = (event) => {
        control.setPointerCapture(event.pointerId);
        buttons.hold('rewind', rewind);
    };
    control.onkeydown = ({ code }) => {
        if (code === 'Space' || code === 'Enter') buttons.hold(code, rewind);
    };
    control.onlostpointercapture = () => buttons.hold('rewind', 0);
    control.oncontextmenu = (event) => event.preventDefault();
}

/**
 * A finger may slide from button to button. One that began on Run keeps it, so that a thumb can
 * roll onto Jump.
 * @param {Buttons} buttons
 */
export function listenToPointers(buttons) {
    const pad = element('pad');
    const bitOf = (/** @type {Element | null} */ key) =>
        Object.entries(BUTTONS).find(([name]) => name === key?.getAttribute('data-button'))?.[1] ??
        0;
    /** @type {Map<number, { kept: number, bits: number }>} */
    const fingers = new Map();
    const update = () => {
        const held = [...fingers.values()].reduce((all, finger) => all | finger.bits, 0);
        buttons.hold('fingers', held);
        for (const key of pad.children) key.classList.toggle('held', (held & bitOf(key)) !== 0);
    };
    const under = (/** @type {PointerEvent} */ event) =>
        bitOf(document.elementFromPoint(event.clientX, event.clientY));
    pad.onpointerdown = (event) => {
        pad.setPointerCapture(event.pointerId);
        fingers.set(event.pointerId, { kept: under(event) & speed, bits: under(event) });
        update();
    };
    pad.onpointermove = (event) => {
        const finger = fingers.get(event.pointerId);
        if (!finger) return;
        finger.bits = finger.kept | under(event);
        update();
    };
    pad.onpointerup = pad.onpointercancel = (event) => {
        fingers.delete(event.pointerId);
        update();
    };
    pad.oncontextmenu = (event) => event.preventDefault();
    listenToRewind(buttons);

    const showPad = () => document.body.classList.add('touch');
    if (matchMedia('(pointer: coarse)').matches) showPad();
    addEventListener('touchend', showPad, { once: true });
}

/**
 * @param {Buttons} buttons
 * @param {Press} press
 * @returns {() => void} reads the gamepads, which send no events
 */
export function gamepadReader(buttons, press) {
    /** @type {string[]} */
    let commandsBefore = [];
    addEventListener('gamepadconnected', () => (element('gamepad').hidden = false));
    return () => {
        // Browsers offer gamepads only to pages from disk or over HTTPS.
        const pads = isSecureContext ? navigator.getGamepads().filter((pad) => pad !== null) : [];
        const isDown = (/** @type {[string, unknown]} */ [number]) =>
            pads.some((pad) => pad.buttons[Number(number)]?.pressed);
        let held = 0;
        for (const [, bit] of Object.entries(HELD_PAD_BUTTONS).filter(isDown)) held |= bit;
        for (const [across = 0, downward = 0] of pads.map((pad) => pad.axes)) {
            if (Math.abs(across) > DEAD_ZONE) held |= across < 0 ? left : right;
            if (downward > 2 * DEAD_ZONE) held |= down;
        }
        buttons.hold('gamepads', held);
        const commands = Object.entries(COMMAND_PAD_BUTTONS)
            .filter(isDown)
            .map(([, id]) => id);
        commands.filter((id) => !commandsBefore.includes(id)).forEach(press);
        commandsBefore = commands;
    };
}
