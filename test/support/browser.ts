// A real Chromium for the explorer's tests.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { PASSWORD } from './api.ts';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const executablePath =
  process.env.GUDANG_TEST_CHROMIUM ||
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find(existsSync);

/** The options of a test that needs the browser. */
export const IN_CHROMIUM = {
  skip: !executablePath && 'the explorer needs chromium on the path, or GUDANG_TEST_CHROMIUM',
};

export async function startBrowser(t) {
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  t.teardown(() => browser.close());
  return browser;
}

/**
 * A page with storage of its own. The test fails if a script throws, the content security policy
 * stops anything, or the page asks another host for something.
 */
export async function newPage(t, browser, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  page.on('pageerror', (error) => t.fail(`The page threw: ${error.message}`));
  page.on('console', (message) => {
    if (/Content Security Policy|Trusted(HTML|Script)/.test(message.text())) t.fail(message.text());
  });
  await context.route(
    ({ protocol, hostname }) => protocol.startsWith('http') && hostname !== '127.0.0.1',
    (route) => {
      t.fail(`The page asked for ${route.request().url()}`);
      return route.abort();
    },
  );
  t.teardown(() => context.close());
  return page;
}

/** Opens an address of the explorer, such as `#/core/journal`, and signs in there. */
export async function signInAt(
  page,
  url: string,
  address = '',
  username = 'superadmin',
  password = PASSWORD,
) {
  await page.goto(`${url}/${address}`);
  await page.getByLabel('Username or email').fill(username);
  await page.getByLabel('Password').fill(password);
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Sign out' }).waitFor();
}
