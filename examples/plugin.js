import { withBubble } from './element.js';
import { thereAndBack } from './preconditioner.js';
import { equalOrder } from './scheme.js';

/** @type {import('poroscope').Plugin} */
export default {
  schemes: { 'equal-order': equalOrder, 'p2-bubble': withBubble },
  preconditioners: { 'there-and-back': thereAndBack },
};
