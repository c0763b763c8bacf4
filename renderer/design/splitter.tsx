import type { KeyboardEvent, PointerEvent } from 'react';

interface SplitterProps {
  label: string;
  /** A vertical splitter sets the width of what is on its left; a horizontal one, the height of what is above. */
  orientation: 'vertical' | 'horizontal';
  size: number;
  min: number;
  max: number;
  onChange(size: number): void;
}

const keySteps: Record<string, number> = { ArrowLeft: -16, ArrowUp: -16, ArrowRight: 16, ArrowDown: 16 };

export function Splitter({ label, orientation, size, min, max, onChange }: SplitterProps) {
  const resize = (next: number) => onChange(Math.min(max, Math.max(min, Math.round(next))));
  const axis = orientation === 'vertical' ? 'clientX' : 'clientY';

  function drag(event: PointerEvent<HTMLElement>) {
    const handle = event.currentTarget;
    const origin = event[axis] - size;
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
    handle.onpointermove = (moved) => resize(moved[axis] - origin);
    handle.onlostpointercapture = () => (handle.onpointermove = null);
  }
  const step = ({ key }: KeyboardEvent) => resize(size + (keySteps[key] ?? 0));

  return (
    <div
      className="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuenow={size}
      aria-valuemin={min}
      aria-valuemax={max}
      onPointerDown={drag}
      onKeyDown={step}
    />
  );
}
