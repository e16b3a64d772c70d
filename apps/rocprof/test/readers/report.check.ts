// The report, in headless Chromium.
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { awkwardNames, node, workspace } from '../cli.js';

const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' });
afterAll(() => browser.close());

/** Opens a report. The test fails if the page throws, or asks for anything but itself. */
async function open(work) {
  const page = await browser.newPage();
  const url = pathToFileURL(work.path('results.html')).href;
  const faults = [];
  page.on('pageerror', (error) => faults.push(error));
  page.on('request', (request) => request.url() === url || faults.push(request.url()));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.addInitScript(() => {
    const { fillRect } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillRect = function (...args) {
      window.rectangles = (window.rectangles ?? 0) + 1;
      fillRect.apply(this, args);
    };
  });
  await page.goto(url);
  await page.getByText('on view').waitFor();
  return page;
}

/** The length of the timeline's window, once it has been painted. */
async function onView(page) {
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const [value, unit] = (await page.textContent('output')).split(' ');
  return value * { ns: 1, µs: 1e3, ms: 1e6, s: 1e9 }[unit];
}

const cells = (page, selector) =>
  page.$$eval(`${selector} tbody tr`, (rows) =>
    rows.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );

it('shows the calls and the roofline, and keeps names as text', async () => {
  const work = workspace();
  work.run('rocprof --report', node('app.cjs', awkwardNames[2]));
  expect(work.list()).toEqual(['results.html']);
  const page = await open(work);

  const calls = (await cells(page, '#calls')).map((row) => row.slice(0, 3));
  const awkward = awkwardNames.map((name) => [name, 'roctx', '1']);
  expect(calls).toEqual(expect.arrayContaining([['sgemm', 'BLAS', '2'], ...awkward]));
  expect(await page.textContent('h1')).toContain('</script><img src=x onerror=');
  expect(await page.locator('img').count()).toBe(0);

  const own = await page.$eval('#summary', ({ textContent }) => JSON.parse(textContent).calls);
  const nestedIn = (name) => own.find((call) => call.name === name).nested;
  expect(nestedIn('worker')).toBe(own.find(({ name }) => name === 'sscal').total);
  expect(nestedIn('sscal')).toBe(0);

  const points = await cells(page, '#roofline');
  expect(points.map(([, call]) => call)).toContainEqual(
    expect.stringMatching(/^sgemm .*m=48 n=32 k=16/),
  );
  expect(await page.locator('#roofline .dot').count()).toBe(points.length);
  expect(await page.locator('.limit').allTextContents()).toEqual([
    expect.stringMatching(/^memory, [\d.,]+ GB\/s$/),
    expect.stringMatching(/^f32 peak, [\d.,]+ GFLOPS$/),
  ]);

  const picture = () => page.$eval('canvas', (canvas) => canvas.toDataURL());
  const before = await picture();
  await page.click('#calls button:text-is("sgemm")');
  await onView(page);
  expect(await picture()).not.toBe(before);
});

it('converts a million events in a small heap, and zooms from all of them to one', async () => {
  const work = workspace();
  work.env.NODE_OPTIONS = '--max-old-space-size=160';
  const run = work.run('rocprof --report --roctx-trace', node('many-ranges.cjs', '1000000'));
  expect(run.status, run.stderr).toBe(0);
  expect(work.csv('results.roctx_stats.csv').map(({ Calls }) => Calls)).toEqual([
    '500000',
    '500000',
  ]);
  const page = await open(work);
  expect(await page.locator('dd').allTextContents()).toContain('1,000,000');

  // Painting costs at most a rectangle for each pixel of each of the eight rows.
  const canvas = page.locator('canvas');
  const { x, y, width } = await canvas.boundingBox();
  await page.evaluate('rectangles = 0');
  await page.click('text=Show all');
  const all = await onView(page);
  expect(await page.evaluate('rectangles')).toSatisfy((count) => count > 50 && count < 8 * width);

  // The first event of the first thread is at the left edge of the first row.
  await page.mouse.move(x + 191, y + 44);
  expect(await page.textContent('[role=tooltip] strong')).toBe('outer');
  await page.mouse.wheel(0, -600);
  await expect.poll(() => onView(page)).toBeLessThan(all / 2);
  await page.mouse.dblclick(x + 191, y + 44);
  await page.mouse.move(x + width / 2, y + 44);
  const [, length, unit] = /([\d.]+) (\S+), at/.exec(await page.textContent('[role=tooltip]'));
  const event = length * { ns: 1, µs: 1e3, ms: 1e6 }[unit];
  expect(await onView(page)).toBeLessThanOrEqual(Math.max(50, 1.2 * event));
});
