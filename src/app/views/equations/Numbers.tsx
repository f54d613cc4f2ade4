import { useMemo } from 'react';
import { groupsOf, lengthsOf } from '../../../analysis/equations/groups.ts';
import { formatNumber } from '../../../io/figures/format.ts';
import { useRuns } from '../../state/runs.ts';
import { useScenario } from '../../state/scenario.ts';
import { Tex } from './Tex.tsx';

/** The Lamé constants and the dimensionless groups, which follow the controls. */
export function Numbers() {
  const scenario = useScenario((state) => state.scenario);
  const mesh = useRuns(({ shown }) => shown?.mesh);
  const lengths = useMemo(() => mesh && lengthsOf(mesh), [mesh]);
  const groups = groupsOf(scenario, lengths);
  const isPartial = groups.some(({ values }) => values.includes(undefined));
  return (
    <section className="groups" aria-label="Numbers">
      <h2>Numbers</h2>
      <table>
        <tbody>
          {groups.map(({ tex, about, values }) => (
            <tr key={tex}>
              <th scope="row">
                <Tex>{tex}</Tex>
              </th>
              <td>
                {values
                  .map((value) => (value === Infinity ? '∞' : formatNumber(value, 4)))
                  .join(', ')}
                <small>{about}</small>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <p className="note">
        {lengths &&
          `The mesh has h = ${formatNumber(lengths.h)} and L = ${formatNumber(lengths.L)}. `}
        {Object.keys(scenario.regions).length > 0 &&
          'These are of the material outside the regions. '}
        {lengths && isPartial && 'A dash stands where a coefficient is no single number.'}
      </p>
    </section>
  );
}
