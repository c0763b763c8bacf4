export const isMac = navigator.userAgent.includes('Mac');

/** How a shortcut's label begins on this system. */
export const commandKey = isMac ? '⌘' : 'Ctrl+';
