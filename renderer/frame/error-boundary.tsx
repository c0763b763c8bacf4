import { Bug } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Button, CodeBlock, Empty } from '../design';
import { useStrings } from './strings';

/** Keeps a fault in one view from blanking the window. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: string }> {
  override state: { error?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error: String(error) };
  }

  override render() {
    if (this.state.error === undefined) return this.props.children;
    const t = useStrings.now;
    return (
      <Empty icon={Bug} title={t('crashed')}>
        <p>{t('crashedHint')}</p>
        <CodeBlock code={this.state.error} label={t('crashDetails')} />
        <Button onClick={() => this.setState({ error: undefined })}>{t('reopen')}</Button>
      </Empty>
    );
  }
}
