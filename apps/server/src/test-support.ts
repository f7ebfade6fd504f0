import { ROOT, shell } from '@bd-anchors/oracles';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

export function startChromium() {
  return chromium.launch({
    executablePath: shell(ROOT, 'command -v chromium').stdout.trim(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--disable-background-networking',
      '--disable-component-update',
    ],
  });
}

/** Opens the page on a narrow screen. It must raise no error, and ask for nothing outside `allowed`. */
export async function visitPage(browser, url, allowed = [url.replace(/#.*/, '')]) {
  const context = await browser.newContext({ viewport: { width: 360, height: 700 } });
  const page = await context.newPage();
  const faults = [];
  context.on(
    'request',
    (request) => allowed.some((start) => request.url().startsWith(start)) || faults.push(request.url()),
  );
  page.on('pageerror', (error) => faults.push(error.message));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  // As in Safari.
  await page.addInitScript(
    'delete ReadableStream.prototype[Symbol.asyncIterator]; delete ReadableStream.prototype.values',
  );
  await page.goto(url);
  const status = async (text) => await page.getByRole('status').filter({ hasText: text }).textContent();
  async function ask(query, answer) {
    await page.fill('#query', query);
    await page.keyboard.press('Control+Enter');
    return status(answer);
  }
  async function drop(target, name, bytes) {
    const dataTransfer = await page.evaluateHandle(`(() => {
      const transfer = new DataTransfer();
      const bytes = Uint8Array.from(atob('${Buffer.from(bytes).toString('base64')}'), (char) => char.charCodeAt(0));
      transfer.items.add(new File([bytes], '${name}'));
      return transfer;
    })()`);
    await page.dispatchEvent(target, 'drop', { dataTransfer });
  }
  return {
    page,
    status,
    ask,
    drop,
    texts: (selector) => page.locator(`#results ${selector}`).allTextContents(),
  };
}
