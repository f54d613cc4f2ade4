import { useMemo } from 'react';
import type { FieldView } from '../../../run/events.ts';
import type { ModeView } from '../../../analysis/fourier/mode.ts';
import { colourScaleFor } from '../../field/colourMaps.ts';
import { FieldCanvas } from '../../field/FieldCanvas.tsx';
import type { Picture } from '../../field/picture.ts';
import { rangeOf, titleOf } from '../../field/values.ts';
import { formatNumber } from '../../../io/figures/format.ts';
import { formatFrequency } from './labels.ts';

function withUnitPeak(field: FieldView): FieldView {
  const { min, max } = rangeOf(field);
  const peak = Math.max(-min, max) || 1;
  return { ...field, values: field.values.map((value) => value / peak) };
}

/** A wave's displacement is drawn by component, since its length hides the sign. */
export function drawableFields({ fields }: ModeView): { field: FieldView; title: string }[] {
  const networks = fields.filter(({ quantity }) => quantity === 'pressure').length;
  return fields.map(withUnitPeak).flatMap((field) => {
    if (field.quantity !== 'displacement') return { field, title: titleOf(field, networks) };
    return ['x', 'y'].map((axis, c) => {
      const values = field.values.filter((_, at) => at % 2 === c);
      const title = `Displacement along ${axis}`;
      return { field: { ...field, name: `u${axis}`, components: 1, values }, title };
    });
  });
}

interface ModePictureProps {
  mode: ModeView;
  field: FieldView;
  title: string;
}

export function ModePicture({ mode, field, title }: ModePictureProps) {
  const picture = useMemo(
    (): Picture => ({
      mesh: mode.mesh,
      field,
      scale: colourScaleFor({ min: field.components > 1 ? 0 : -1, max: 1 }),
      title: `${title}, relative to its peak`,
      caption: `Mode at θ = ${formatFrequency(mode.theta)}: ρ = ${formatNumber(mode.factor)}`,
    }),
    [mode, field, title],
  );
  return <FieldCanvas picture={picture} />;
}
