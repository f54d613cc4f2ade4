import { LinePlot } from '../../../plot/LinePlot.tsx';
import type { Series } from '../../../../io/figures/series.ts';
import { Numbers } from '../Numbers.tsx';
import type { PanelProps } from '../panelProps.ts';

const energies = { kinetic: 'Kinetic', bending: 'Bending', energy: 'Total' };

/** The sensors and the energy over time. */
export default function Readings(props: PanelProps) {
  const { open, run, frame } = props;
  const { readings = [] } = run.shown ?? {};
  const sensors = Object.keys(readings[0] ?? {})
    .filter((key) => key.startsWith('sensor'))
    .map((key, n) => [key, `Sensor ${n + 1}`]);
  const plot = (title: string, names: string[][]) => (
    <LinePlot
      label={`${title} over time`}
      series={names.map(([key, name], n): Series => {
        return { name, colour: n + 1, points: readings.map((row) => [row.time, row[key]]) };
      })}
      x={{ title: 'Time', include: [0, Number(open.scenario.parameters.duration)] }}
      y={{ title, include: [0] }}
      overlay={({ place }, { height }) =>
        frame && (
          <line className="cursor-line" x1={place(frame.time)} x2={place(frame.time)} y2={height} />
        )
      }
    />
  );
  return (
    <section className="side-panel plate-readings" aria-label="Sensors and energy">
      <h2>Sensors and energy</h2>
      {sensors.length > 0 && plot('∫u over the sensor', sensors)}
      {plot('Energy', Object.entries(energies))}
      <Numbers {...props} />
    </section>
  );
}
