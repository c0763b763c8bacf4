import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  size?: 'small';
  icon?: LucideIcon;
  /** Shows a spinner and ignores presses, but keeps the focus that `disabled` would drop. */
  busy?: boolean;
}

export function Spinner() {
  return <LoaderCircle className="spinner" />;
}

export function Button({
  variant = 'secondary',
  size,
  icon: Icon,
  busy,
  className = '',
  children,
  onClick,
  ...rest
}: ButtonProps) {
  return (
    <button
      type="button"
      {...rest}
      className={`button ${className}`}
      data-variant={variant}
      data-size={size}
      aria-busy={busy}
      onClick={busy ? (event) => event.preventDefault() : onClick}
    >
      {busy ? <Spinner /> : Icon && <Icon />}
      {children !== undefined && <span className="truncate">{children}</span>}
    </button>
  );
}

export function IconButton({
  label,
  className = '',
  ...rest
}: ButtonProps & { icon: LucideIcon; label: string }) {
  return (
    <Button
      variant="ghost"
      aria-label={label}
      title={label}
      {...rest}
      className={`icon-button ${className}`}
    />
  );
}
