// node screenshot.js FILE.png
// Takes the manual's picture of the page. Run it in an empty folder, with mariogen on the PATH.
import { writeFileSync } from 'node:fs';
import { Browser, STEPPED } from './browser.js';
import { mariogen, pageOf } from './pages.js';

mariogen('generate', '--compose', '--count', '12', '--seed', '1', '-o', 'out');
const browser = new Browser();
try {
    const tab = await browser.open(pageOf('play', 'out'), { script: STEPPED, height: 750 });
    await tab.click('.entry:nth-child(4)');
    await tab.tap('KeyV');
    await tab.evaluate('pass(193)');
    await tab.tap('Digit1');
    await tab.evaluate('pass(1)');
    await tab.screenshot(); // after which the thumbnails have been drawn
    writeFileSync(process.argv[2], await tab.screenshot());
} finally {
    await browser.close();
}
