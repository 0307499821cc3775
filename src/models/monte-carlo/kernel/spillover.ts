// Defaults that follow from others: a country's, or a business partner's (Wehrspohn 2002, I.B.7 and II.A.5).
import { PURPOSE } from "../../../numerics/random/stream";
import { binomial } from "../../../numerics/random/variates";
import { horizonPd } from "../../../single-name/default-curve";
import type { Plan } from "../model/plan";
import type { Defaults } from "./defaults";
import type { ScenarioSource } from "./scenario-source";

export class Spillover {
  /** The clients in default, in the order in which they fell. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private length = 0;

  constructor(
    private readonly plan: Plan,
    private readonly defaults: Defaults,
  ) {
    const size = plan.contagion ? plan.order.length : 0;
    this.queue = new Int32Array(size);
    this.queued = new Uint8Array(size);
  }

  fromCountries(draws: Float64Array, source: ScenarioSource): void {
    const { defaults } = this;
    const { countries } = this.plan;
    for (let country = 0; countries && country < draws.length; country++) {
      const pd = countries.pd[country];
      if (draws[country] >= pd) continue;
      const { first, members } = countries.rows;
      for (let member = first[country]; member < first[country + 1]; member++) {
        const row = members[member];
        const loans = defaults.performing(row);
        const share = defaults.yearShare(row);
        if (loans === 0 || (share < 1 && draws[country] >= horizonPd(pd, share))) continue;
        const passThrough = countries.passThrough ? countries.passThrough[row] : 1;
        defaults.fail(row, passThrough === 1 ? loans : this.passedOn(row, loans, passThrough, source));
      }
    }
  }

  /** Each link is tried once, in the round after its source fell, so cycles end by themselves. */
  alongLinks(source: ScenarioSource): void {
    const { defaults, queue } = this;
    const { contagion } = this.plan;
    if (!contagion) return;
    const { first, members } = contagion.byClient;
    for (let i = 0; i < defaults.count; i++) this.enqueue(this.clientOf(defaults.rows[i]));
    for (let round = 0, next = 0; round < contagion.rounds && next < this.length; round++) {
      for (const end = this.length; next < end; next++) {
        for (let member = first[queue[next]]; member < first[queue[next] + 1]; member++) {
          const link = members[member];
          const draw = source.streamFor(PURPOSE.link, defaults.year, link).uniform();
          if (draw < contagion.probability[link]) this.drawIn(contagion.to[link]);
        }
      }
    }
    while (this.length > 0) this.queued[queue[--this.length]] = 0;
  }

  private passedOn(row: number, loans: number, probability: number, source: ScenarioSource): number {
    const stream = source.streamFor(PURPOSE.country, this.defaults.year, this.clientOf(row));
    return loans === 1 ? Number(stream.uniform() < probability) : binomial(stream, loans, probability);
  }

  private clientOf(row: number): number {
    const { clients } = this.plan;
    return clients ? clients.ofRow[row] : row;
  }

  private enqueue(client: number): void {
    if (this.queued[client] === 0) this.queue[this.length++] = client;
    this.queued[client] = 1;
  }

  private drawIn(client: number): void {
    const { clients } = this.plan;
    const end = clients ? clients.first[client + 1] : client + 1;
    for (let row = clients ? clients.first[client] : client; row < end; row++) {
      if (this.defaults.performing(row) === 0) continue;
      this.defaults.fail(row, 1);
      this.enqueue(client);
    }
  }
}
