/** Where a value lies in a record's text. Rows repeat their names, and one that is not made anew is quick to look up. */
export class Place {
  private readonly known = new Map<string | number, Place>();

  /** `name` is such as `LINE(2).PRICE`. */
  constructor(readonly name: string) {}

  /** A member by its name, or an occurrence by its number. */
  inner(step: string | number): Place {
    let place = this.known.get(step);
    if (place) return place;
    const { name } = this;
    place = new Place(typeof step === 'number' ? `${name}(${step})` : `${name}${name && '.'}${step}`);
    this.known.set(step, place);
    return place;
  }
}
