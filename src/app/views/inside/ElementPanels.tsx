import { useMemo, useState, type ReactNode } from 'react';
import * as z from 'zod';
import { isOnFacets, sampleBasis } from '../../../analysis/inside/basis.ts';
import { describeUnknowns } from '../../../analysis/inside/unknowns.ts';
import type { Element } from '../../../fem/element.ts';
import { Segments } from '../../controls/Segments.tsx';
import { formatNumber } from '../../../io/figures/format.ts';
import { useOption } from '../../state/options.ts';
import { useEquations } from '../equations/useEquations.ts';
import { BasisPicture, peakOf } from './BasisPicture.tsx';
import { cellView } from './cellView.ts';
import { UnknownsPicture } from './UnknownsPicture.tsx';
import { useElements } from './useElements.ts';
import { capitalised, describeCounts, describeUnknown } from './wording.ts';

const NAME = z.string();
const INDEX = z.int().min(0);

/** The points to an edge in a large picture and in a thumbnail. Shading takes more than arrows do. */
function divisionsOf(element: Element): number[] {
  if (element.dimension === 3) return [6, 4];
  return element.components > 1 || isOnFacets(element) ? [10, 6] : [36, 12];
}

function Key({ element }: { element: Element }) {
  return (
    <p className="note">
      Full dots are values, open dots are integrals, and an arrow is the component that is read. A
      basis function makes its own unknown 1 and all others 0.
      {element.components === 1 && element.dimension > 1 && ' Red is positive and blue negative.'}
      {element.onSkeleton && ' These functions live on the facets only.'}
      {element.virtual &&
        ' A virtual function is never computed inside its polygon, here a triangle, so only its trace is drawn.'}
    </p>
  );
}

/** The unknowns and the basis of one field's element, on a cell whose edges have length 1. */
export function ElementPanels({ children }: { children: ReactNode }) {
  const sheet = useEquations();
  const [wanted, setDimension] = useOption('dimension', sheet.dimension, INDEX);
  const { dimension, dimensions, elements } = useElements(wanted);
  const [name, setName] = useOption('field', '', NAME);
  const [index, setIndex] = useOption('unknown', 0, INDEX);
  const [turn, setTurn] = useState(45);

  const field = elements.find((each) => each.name === name) ?? elements[0];
  const { element } = field;
  const unknowns = useMemo(() => describeUnknowns(element), [element]);
  const [large, small] = useMemo(
    () => divisionsOf(element).map((n) => sampleBasis(element, n)),
    [element],
  );
  const chosen = index < unknowns.length ? index : 0;
  const view = cellView(dimension, turn);
  const pictureOf = ({ points, values }: typeof large, i: number) => ({
    ...{ view, points, isOnFacets: isOnFacets(element) },
    values: unknowns[i].isVirtual ? values[i].map(() => [0]) : values[i],
  });
  const describe = (i: number) => describeUnknown(unknowns[i], dimension);
  const space = sheet.spaces.find(
    ({ role }) => role.replace('_', '') === field.role?.toLowerCase(),
  );
  return (
    <>
      <section className="field-panel inside" aria-label="Element">
        <div className="toolbar">
          {children}
          <select
            aria-label="Field"
            value={field.name}
            onChange={(event) => {
              setName(event.target.value);
              setIndex(0);
            }}
          >
            {elements.map(({ name, title }) => (
              <option key={name} value={name}>
                {title}
              </option>
            ))}
          </select>
          <Segments
            label="Dimension"
            value={String(dimension)}
            choices={dimensions.toSorted().map((d) => ({ value: String(d), title: `${d}D` }))}
            onChange={(d) => setDimension(Number(d))}
          />
          {dimension === 3 && (
            <label className="inline">
              Turn
              <input
                type="range"
                min={-180}
                max={180}
                value={turn}
                onChange={(event) => setTurn(event.target.valueAsNumber)}
              />
            </label>
          )}
        </div>
        <h2>
          {field.title} of {sheet.title}
        </h2>
        <p data-testid="element-counts">
          {space && `${capitalised(space.about.replace(/\.$/, ''))}. `}
          Unknowns: {describeCounts(element)}.
        </p>
        <div className="element-pictures">
          <figure>
            <UnknownsPicture {...{ view, unknowns, chosen }} onChoose={setIndex} />
            <figcaption aria-live="polite">
              <b>Unknown {chosen + 1}</b> is {describe(chosen)}.{' '}
              {unknowns[chosen].isShared
                ? 'Neighbours share it.'
                : 'It belongs to this cell alone.'}
            </figcaption>
          </figure>
          <figure>
            <BasisPicture {...pictureOf(large, chosen)} label={`Basis function ${chosen + 1}`} />
            <figcaption>
              <b>Its basis function</b>{' '}
              {unknowns[chosen].isVirtual
                ? 'is known by its moments only.'
                : `is drawn up to a size of ${formatNumber(peakOf(large.values[chosen]), 2)}, on a cell whose edges have length 1.`}
            </figcaption>
          </figure>
        </div>
        <Key element={element} />
      </section>
      <section className="side-panel inside" aria-label="Basis functions">
        <h2>{unknowns.length > 1 ? `All ${unknowns.length} basis functions` : 'The basis'}</h2>
        <div className="basis-list">
          {unknowns.map((_, i) => (
            <button
              key={i}
              type="button"
              aria-pressed={i === chosen}
              aria-label={`${i + 1}: ${describe(i)}`}
              title={capitalised(describe(i))}
              onClick={() => setIndex(i)}
            >
              <BasisPicture {...pictureOf(small, i)} />
              <span>{i + 1}</span>
            </button>
          ))}
        </div>
      </section>
    </>
  );
}
