import { settled, test } from '../support/test';

const READING_MS = 2500;
const CAPTION_STYLE =
  'position:fixed;inset:auto 0 24px;margin:auto;width:fit-content;z-index:99;padding:10px 18px;border-radius:8px;background:#1a1f2e;color:#fff;font-size:16px;pointer-events:none';

/** Tells the story to someone who is watching, and takes the README's pictures. With no window it never pauses. */
export function guideFor(page, headless) {
  async function say(text) {
    if (headless) return;
    const caption = await page.evaluateHandle(
      ([textContent, style]) => {
        const element = Object.assign(document.createElement('div'), { textContent });
        element.style.cssText = style;
        return document.body.appendChild(element);
      },
      [text, CAPTION_STYLE],
    );
    await page.waitForTimeout(READING_MS);
    await caption.evaluate((element) => element.remove());
  }

  return {
    /** Does something, and then says what is on the screen. */
    show: (caption, act) =>
      test.step(caption, async () => {
        await act();
        await settled(page);
        await say(caption);
      }),
    async picture(name) {
      await page.mouse.move(0, 0);
      await page.screenshot({ path: `docs/screenshots/${name}.png`, animations: 'disabled' });
    },
  };
}
