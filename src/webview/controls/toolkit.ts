import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeOption,
  vsCodeTextArea,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { h, type HTMLAttributes, type RefObject } from 'preact';

/** The part of a toolkit element that this page uses. */
export interface Field extends HTMLElement {
  value: string;
  checked: boolean;
  select(): void;
}

type Props<Own> = Omit<HTMLAttributes<Field>, 'ref'> &
  Own & { disabled?: boolean; fieldRef?: RefObject<Field> };

interface TextProps {
  value: string;
  placeholder?: string;
  readOnly?: boolean;
}

/** Each element is defined when it is first rendered, so the first screen pays for few. */
function wrap<Own>(tag: string, define: () => unknown) {
  return ({ fieldRef, ...props }: Props<Own>) => {
    if (!customElements.get(tag)) provideVSCodeDesignSystem().register(define());
    return h(tag, { ...props, ref: fieldRef } as object);
  };
}

type Appearance = 'primary' | 'secondary' | 'icon';
export const Button = wrap<{ appearance?: Appearance }>('vscode-button', vsCodeButton);
export const Checkbox = wrap<{ checked: boolean }>('vscode-checkbox', vsCodeCheckbox);
export const TextField = wrap<TextProps>('vscode-text-field', vsCodeTextField);
export const TextArea = wrap<TextProps & { rows: number }>('vscode-text-area', vsCodeTextArea);
export const Dropdown = wrap<{ value: string }>('vscode-dropdown', vsCodeDropdown);
export const Option = wrap<{ value: string }>('vscode-option', vsCodeOption);
