import { MAX_NETWORKS } from '../../../../scenario/schema.ts';
import { followNetworks, setNetworkCount } from '../../../panels/networks.ts';
import { showAlert } from '../../../state/display.ts';
import { useEdited, useEditedSpelling } from '../stageLens.ts';
import { change, changeAt, valueAt, type Place } from '../change.ts';
import { useEditor } from '../editor.ts';
import { Group } from '../fields/Group.tsx';
import { useNetworkTitles } from '../fields/NetworkChooser.tsx';
import { withMirrored } from '../fields/TensorFields.tsx';
import { TextField } from '../fields/TextField.tsx';
import { ValueField } from '../fields/ValueField.tsx';
import type { Value } from '../../../meshes/conditions.ts';

export function NetworkName({ network }: { network: number }) {
  const name = useEdited((state) => state.scenario.material.networks[network].name);
  const at = ['material', 'networks', network, 'name'];
  const id = at.join('.');
  return (
    <TextField
      key={id}
      id={id}
      label="Name"
      placeholder={`network ${network + 1}`}
      value={name ?? ''}
      onChange={(text) => changeAt(at, text || undefined)}
    />
  );
}

/** The lower triangle of the symmetric matrix. */
export function Transfer({ layer }: { layer: Place }) {
  const scenario = useEditedSpelling();
  const titles = useNetworkTitles();
  const at = [...layer, 'transfer'];
  const given = (valueAt(scenario, at) as Value[][] | undefined) ?? scenario.material?.transfer;
  const rows = titles.map((_, i) => titles.map((_, j) => given?.[i]?.[j] ?? 0));
  if (titles.length === 1) return null;
  return (
    <Group
      title="Transfer"
      note="Fluid passes between two networks at this rate times the difference of their pressures."
    >
      <div className="transfer">
        <table>
          <thead>
            <tr>
              <td />
              {titles.slice(0, -1).map((title, j) => (
                <th key={j} scope="col" title={title}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {titles.map(
              (title, i) =>
                i > 0 && (
                  <tr key={i}>
                    <th scope="row" title={title}>
                      {title}
                    </th>
                    {titles.slice(0, i).map((other, j) => (
                      <td key={j}>
                        <ValueField
                          id={[...at, i, j].join('.')}
                          label={`Transfer between ${other} and ${title}`}
                          value={rows[i][j]}
                          onChange={(rate) => changeAt(at, withMirrored(rows, i, j, rate ?? 0))}
                        />
                      </td>
                    ))}
                  </tr>
                ),
            )}
          </tbody>
        </table>
      </div>
    </Group>
  );
}

function removeNetwork(network: number): string | undefined {
  return change((draft) => {
    const kept = [...draft.material.networks.keys()].filter((i) => i !== network);
    draft.material.networks.splice(network, 1);
    Object.assign(draft, followNetworks(draft, draft, kept));
  });
}

export function NetworkButtons({ network }: { network: number }) {
  const count = useNetworkTitles().length;
  function add(): void {
    showAlert(setNetworkCount(count + 1));
    useEditor.setState({ network: count });
  }
  return (
    <div className="toolbar">
      <button type="button" disabled={count === MAX_NETWORKS} onClick={add}>
        Add a network
      </button>
      {count > 1 && (
        <button type="button" onClick={() => showAlert(removeNetwork(network))}>
          Remove this network
        </button>
      )}
    </div>
  );
}
