import { until } from './until.mjs';

/**
 * @param {import('playwright-core').Page} page
 * @param {string} selector
 */
export function activeWebview(page, selector) {
  const find = async () => {
    // A webview is not inside its editor group in the DOM; it is only laid over it.
    const handle = await page.evaluateHandle(() => {
      const group = document.querySelector('.editor-group-container.active .editor-container');
      const area = group?.getBoundingClientRect();
      return [...document.querySelectorAll('iframe.webview')].find((frame) => {
        const { x, y, width, height } = frame.getBoundingClientRect();
        const [centreX, centreY] = [x + width / 2, y + height / 2];
        return (
          area &&
          frame.checkVisibility({ visibilityProperty: true }) &&
          centreX > area.left &&
          centreX < area.right &&
          centreY > area.top &&
          centreY < area.bottom
        );
      });
    });
    const outer = await handle.asElement()?.contentFrame();
    await handle.dispose();
    const element = await outer?.$('#active-frame');
    const frame = await element?.contentFrame();
    await element?.dispose();
    return (await frame?.locator(selector).count()) ? frame : undefined;
  };
  return until(find, { timeout: 40_000, what: `an active webview with ${selector}` });
}

/**
 * The workbench has errors of its own, so only those from our bundle or our page count.
 * @param {import('playwright-core').Page} page
 */
export function collectWebviewErrors(page) {
  /** @type {string[]} */
  const errors = [];
  const ours = /\/dist\/webview[\w.-]*\.js/;
  page.on('pageerror', ({ stack = '' }) => ours.test(stack) && errors.push(stack));
  page.on('console', (message) => {
    if (message.type() !== 'error') return;
    const { url } = message.location();
    const blocked = url.includes('/webview/') && message.text().includes('Content Security Policy');
    if (blocked || ours.test(url)) errors.push(message.text());
  });
  return errors;
}
