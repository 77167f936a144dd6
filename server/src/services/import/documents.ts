import type { Member } from '../../text/member';
import type { ContractFiles } from './contract-files';
import { type Dtd, readDoctype } from './dtd';
import type { XmlNode } from './xml-node';
import { documentSpanOf, readXml } from './xml-reader';

/** The XML files of a contract, each parsed once. */
export class Documents {
  private readonly roots = new Map<Member, XmlNode>();
  private readonly doctypes = new Map<Member, Dtd>();

  constructor(readonly files: ContractFiles) {}

  /** Without the blank line before a declaration or the Ctrl-Z at the end, which other parsers would refuse. */
  get publishable(): Member[] {
    return [...this.roots.keys()].map((member) => {
      const { start, end } = documentSpanOf(member);
      return { uri: member.uri, text: `${member.text.slice(start, end)}\n` };
    });
  }

  rootOf(member: Member): XmlNode {
    const root =
      this.roots.get(member) ??
      readXml(member, (span) => {
        const dtd = readDoctype(member, span, this.files);
        this.doctypes.set(member, dtd);
        return (name) => dtd.entityText(name) ?? dtd.whole().entityText(name);
      });
    this.roots.set(member, root);
    return root;
  }

  doctypeOf(member: Member): Dtd | undefined {
    return this.doctypes.get(member);
  }
}
