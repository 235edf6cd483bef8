import type { BuiltinName } from '../builtin-docs';
import type { Builtin } from './builtin';
import { CHARACTERISTICS } from './characteristics';
import { DATAPATH } from './datapath';
import { DECODING } from './decoding';
import { MAGNITUDES } from './magnitudes';
import { MODULAR } from './modular';
import { NUMBER_THEORY } from './number-theory';

export const BUILTINS: Readonly<Record<BuiltinName, Builtin>> = {
  ...CHARACTERISTICS,
  ...DATAPATH,
  ...DECODING,
  ...MAGNITUDES,
  ...MODULAR,
  ...NUMBER_THEORY,
};
