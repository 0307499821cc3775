// Default contagion: a client in default infects each client that it links to, with the link's probability. It spreads
// in rounds, as a breadth-first search (Wehrspohn 2002, II.A.5).
import { PURPOSE } from "../../../numerics/random/stream";
import type { Plan } from "../model/plan";
import type { Defaults } from "./defaults";
import type { ScenarioSource } from "./scenario-source";

export class Contagion {
  /** The clients in default, in the order of their defaults. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private length = 0;

  constructor(
    private readonly plan: Plan,
    private readonly defaults: Defaults,
  ) {
    const size = plan.order.length;
    this.queue = new Int32Array(size);
    this.queued = new Uint8Array(size);
  }

  /** Adds the defaults by contagion. Each link is tried once, in the round after its source defaults, so cycles end. */
  apply(source: ScenarioSource): void {
    const { defaults, queue } = this;
    const { contagion } = this.plan;
    if (!contagion) return;
    const { first, members } = contagion.byClient;
    for (let i = 0; i < defaults.count; i++) this.enqueue(this.clientOf(defaults.rows[i]));
    for (let round = 0, next = 0; round < contagion.rounds && next < this.length; round++) {
      for (const end = this.length; next < end; next++) {
        for (let member = first[queue[next]]; member < first[queue[next] + 1]; member++) {
          const link = members[member];
          const probability = contagion.probability[link];
          const draw = source.tiltedUniform(
            PURPOSE.link,
            defaults.year,
            link,
            probability,
            contagion.tilts?.[link] ?? 0,
          );
          if (draw < probability) this.infect(contagion.to[link]);
        }
      }
    }
    while (this.length > 0) this.queued[queue[--this.length]] = 0;
  }

  private clientOf(row: number): number {
    const { clients } = this.plan;
    return clients ? clients.ofRow[row] : row;
  }

  private enqueue(client: number): void {
    if (this.queued[client] === 0) this.queue[this.length++] = client;
    this.queued[client] = 1;
  }

  private infect(client: number): void {
    const { clients } = this.plan;
    const end = clients ? clients.first[client + 1] : client + 1;
    for (let row = clients ? clients.first[client] : client; row < end; row++) {
      if (this.defaults.performing(row) === 0) continue;
      this.defaults.addDefaults(row, 1);
      this.enqueue(client);
    }
  }
}
