import { signal } from '@preact/signals';
import { focusItems } from '../items/focus';

export const propertiesOpen = signal(false);

export function toggleProperties(): void {
  // Moving the focus first commits a field that is being typed in.
  if (propertiesOpen.value) focusItems();
  propertiesOpen.value = !propertiesOpen.value;
}
