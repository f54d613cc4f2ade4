/** Runs in the page: the menus, captions and labels that are cut off, and whether it scrolls sideways. */
export function findClipped() {
  const found = [];
  const ruler = document.createElement('canvas').getContext('2d');
  const ARROW = 18;
  for (const menu of document.querySelectorAll('select')) {
    if (!menu.checkVisibility()) continue;
    const { font, paddingLeft, paddingRight } = getComputedStyle(menu);
    ruler.font = font;
    const text = menu.selectedOptions[0]?.text ?? '';
    const room = menu.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - ARROW;
    if (ruler.measureText(text).width > room) found.push(text);
  }
  for (const text of document.querySelectorAll(
    'svg :is(.caption, .axis-title, .colour-bar text)',
  )) {
    const [own, frame] = [text, text.closest('svg')].map((one) => one.getBoundingClientRect());
    const isOut = own.left < frame.left - 1 || own.right > frame.right + 1;
    if (own.width > 0 && isOut) found.push(text.textContent);
  }
  if (document.documentElement.scrollWidth > innerWidth) found.push('the page scrolls sideways');
  return found;
}
