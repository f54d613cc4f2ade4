import { lazy, Suspense, useId, useState } from 'react';
import './recent.css';

const RecentList = lazy(() => import('./RecentList.tsx'));

export function RecentMenu() {
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="quiet" popoverTarget={id}>
        Recent
      </button>
      <section
        id={id}
        popover="auto"
        className="recent-menu"
        aria-label="Recent problems"
        onToggle={({ newState }) => setOpen(newState === 'open')}
      >
        <Suspense>
          {isOpen && <RecentList onChosen={() => document.getElementById(id)?.hidePopover()} />}
        </Suspense>
      </section>
    </>
  );
}
