/** One version of a source file. While its text stays the same a lookup returns the same object, so it can key caches. */
export interface Member {
  readonly uri: string;
  readonly text: string;
}

export interface MemberRequest {
  /** As written, without quotes. */
  readonly name: string;
  /** The library after OF or IN. */
  readonly library?: string | undefined;
}

export interface FoundMember {
  readonly member: Member;
  /** The addresses of members of the same name further down the search order. */
  readonly hides: readonly string[];
  /** Those of them that are as likely to be meant, since they are as near and no setting tells them apart. */
  readonly rivals?: readonly string[];
}

/** How a language reaches the members that one source file includes. */
export interface MemberLookup {
  find(request: MemberRequest): FoundMember | undefined;
  /** The names that could follow COPY, for content assist and suggestions. */
  names(): readonly string[];
}
