import { RealFft } from "../../src/numerics/fft";
import { sumOf } from "../../src/numerics/sums";
import { expectClose } from "../support/close";
import { seeded } from "../support/random";

test.each([4, 8, 16, 32, 256])("a transform of length %d is the plain sum, and its inverse undoes it", (length) => {
  const values = Float64Array.from({ length }, seeded(length).normal);
  const fft = new RealFft(length);
  const spectrum = fft.forward(values);
  for (let k = 0; k <= length / 2; k++) {
    const plain = (wave) => sumOf(length, (n) => values[n] * wave((-2 * Math.PI * ((k * n) % length)) / length));
    expectClose(spectrum.re[k], plain(Math.cos), 0, 1e-13);
    expectClose(spectrum.im[k], plain(Math.sin), 0, 1e-13);
  }
  const back = new Float64Array(length);
  fft.inverse(spectrum, back);
  back.forEach((value, n) => expectClose(value, values[n], 0, 1e-14));
});
