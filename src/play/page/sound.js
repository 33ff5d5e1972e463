// Short sounds, made on the spot.

/**
 * One for each mg_event_kind, in its order: a waveform, the seconds that each note lasts, and the
 * notes in hertz. A pair of notes is a slide from one to the other.
 * @type {[OscillatorType, number, ...(number | [number, number])[]][]}
 */
const SOUNDS = [
    ['square', 0.13, [260, 620]], // jump
    ['square', 0.06, 1175, 1760], // coin
    ['square', 0.06, 1175, 1760], // coin from a block
    ['triangle', 0.09, [200, 90]], // bump
    ['sawtooth', 0.06, [240, 70], [170, 50]], // break
    ['triangle', 0.11, [220, 700]], // bounce
    ['square', 0.08, [420, 110]], // kill
    ['sawtooth', 0.07, [1000, 280]], // shoot
    ['square', 0.05, 294, 370, 440, 587, 740, 880], // grow
    ['square', 0.07, 740, 554, 415, 277], // shrink
    ['triangle', 0.08, 880, 1109, 1319, 1760], // life
    ['triangle', 0.17, 440, 415, 392, [370, 110]], // lose
    ['square', 0.1, 587, 740, 880, 740, 988, 1175, 1175], // win
];

export class Sound {
    isOn = true;
    /** @type {AudioContext | null} */
    #context = null;

    /** Browsers allow sound only from within a key press or a touch. */
    constructor() {
        const wake = () => {
            if (!this.isOn || navigator.userActivation?.hasBeenActive === false) return;
            this.#context ??= new AudioContext();
            if (this.#context.state === 'suspended') void this.#context.resume();
        };
        addEventListener('keydown', wake);
        addEventListener('pointerup', wake);
    }

    /** @param {number} events a bit for each kind */
    play(events) {
        const context = this.#context;
        if (!this.isOn || context?.state !== 'running') return;
        SOUNDS.forEach(([type, seconds, ...notes], kind) => {
            if (!((events >> kind) & 1)) return;
            const oscillator = new OscillatorNode(context, { type });
            const volume = new GainNode(context);
            let time = context.currentTime;
            for (const note of notes) {
                const [from, to] = typeof note === 'number' ? [note, note] : note;
                oscillator.frequency.setValueAtTime(from, time);
                volume.gain.setValueAtTime(type === 'triangle' ? 0.16 : 0.04, time);
                time += seconds;
                oscillator.frequency.exponentialRampToValueAtTime(to, time);
                volume.gain.linearRampToValueAtTime(0.01, time);
            }
            oscillator.connect(volume).connect(context.destination);
            oscillator.start();
            oscillator.stop(time);
        });
    }
}
