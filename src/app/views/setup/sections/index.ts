import type { ComponentType } from 'react';
import type { SectionProps } from '../editor.ts';
import { Boundaries } from './Boundaries.tsx';
import { Exact } from './Exact.tsx';
import { Loads } from './Loads.tsx';
import { Materials } from './Materials.tsx';
import { Probes } from './Probes.tsx';
import { Stages } from './Stages.tsx';
import { Time } from './Time.tsx';
import { Data } from './Data.tsx';

interface Section {
  id: string;
  title: string;
  /** What to do here. */
  lead: string;
  /** The keys of the scenario whose faults are mended here. */
  keys: string[];
  /** Absent for the shape, which can be edited without a mesh. */
  Editor?: ComponentType<SectionProps>;
}

export const sections: Section[] = [
  {
    id: 'shape',
    title: 'Shape',
    lead: 'Change this problem tab by tab, or begin with New problem. It is solved as you go.',
    keys: ['mesh'],
  },
  {
    id: 'materials',
    title: 'Materials',
    lead: 'Give the whole body a material. To give a part of it another, name that region and click it.',
    keys: ['material', 'regions'],
    Editor: Materials,
  },
  {
    id: 'boundaries',
    title: 'Boundaries',
    lead: 'Click a boundary to hold, load or drain it. Hold at least one, or the body floats away.',
    keys: ['boundary'],
    Editor: Boundaries,
  },
  {
    id: 'loads',
    title: 'Loads',
    lead: 'Add what acts inside the body. Loads on its surface are under Boundaries.',
    keys: ['bodyForce', 'gravity', 'pointSources'],
    Editor: Loads,
  },
  {
    id: 'data',
    title: 'Data',
    lead: 'Name the numbers that you want to vary, and bring in tables of loads or measurements.',
    keys: ['constants', 'tables', 'units'],
    Editor: Data,
  },
  {
    id: 'time',
    title: 'Time',
    lead: 'Consolidation is fast at first and slow later, so let the steps grow.',
    keys: ['time', 'initial'],
    Editor: Time,
  },
  {
    id: 'stages',
    title: 'Stages',
    lead: 'Build or dig in stages. The picture shows what is in place in the chosen one.',
    keys: ['stages'],
    Editor: Stages,
  },
  {
    id: 'probes',
    title: 'Probes',
    lead: 'Choose where to measure. The Solution view plots the results.',
    keys: ['probes', 'measured', 'cuts', 'output'],
    Editor: Probes,
  },
  {
    id: 'exact',
    title: 'Exact',
    lead: 'Test the method on a solution that you know.',
    keys: ['exact'],
    Editor: Exact,
  },
];
