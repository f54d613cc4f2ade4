import type { ButtonHTMLAttributes } from 'react';

/** Strokes on a 16 × 16 grid. */
const icons = {
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6h7.5a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  link: 'm6 10 4-4M7 4.5l1.2-1.2a3.2 3.2 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.2 1.2a3.2 3.2 0 0 1-4.5-4.5L4.5 7',
  theme: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2v12M8 5l2.5-2.3M8 8.5 12.5 4M8 12l5.8-5.5',
  play: 'M5 3v10l8-5z',
  pause: 'M5.5 3v10M10.5 3v10',
  close: 'm4 4 8 8M12 4l-8 8',
  rename: 'm3 13 .6-3L11 2.6 13.4 5 6 12.4zM9.5 4.1l2.4 2.4',
  save: 'M8 2.5V10M5 7l3 3 3-3M3 13.5h10',
  check: 'm3 8.5 3.5 3.5L13 4.5',
  grid: 'M2.5 2.5h11v11h-11zM8 2.5v11M2.5 8h11M2.5 13.5l11-11',
};

interface IconButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  icon: keyof typeof icons;
  label: string;
}

export function IconButton({ icon, label, ...button }: IconButtonProps) {
  return (
    <button type="button" className="icon-button" aria-label={label} title={label} {...button}>
      <svg viewBox="0 0 16 16" aria-hidden>
        <path d={icons[icon]} />
      </svg>
    </button>
  );
}
