import { lazy } from 'react';
import { useDisplay } from '../../state/display.ts';
import { ChooserStudy } from './ChooserStudy.tsx';
import { LockingStudy } from './LockingStudy.tsx';
import { MapStudy } from './MapStudy.tsx';
import { RefinementStudy } from './RefinementStudy.tsx';
import './studies.css';

const AssessmentStudy = lazy(() => import('../assessment/AssessmentStudy.tsx'));

export default function StudiesView() {
  const topic = useDisplay((state) => state.topic);
  if (topic === 'assessment') return <AssessmentStudy />;
  if (topic === 'methods') return <ChooserStudy />;
  if (topic === 'locking') return <LockingStudy />;
  return topic === 'map' ? <MapStudy /> : <RefinementStudy />;
}
