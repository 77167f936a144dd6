import { expect, test } from 'vitest';
import { importedFrom } from '../top-down/fixture';
import { publishedFileOf, publishedWsdlOf } from './published';

test('a published file leads to the server for its imports and its address, and is otherwise as it was', () => {
  const wsdl = (encoding: string, near: string, far: string, address: string) =>
    `<?xml version="1.0" encoding="${encoding}"?>\r\n<!-- 𝄞 <address location="x"/> -->\r\n` +
    '<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:x="http://www.w3.org/2001/XMLSchema">\r\n' +
    `<x:import namespace="a>b"\r\n ${near}/><import ${far}/><x:import schemaLocation="unread.xsd"/>` +
    `<address xmlns="http://schemas.xmlsoap.org/wsdl/soap12/" location="${address}"/></definitions>`;
  const text = wsdl('UTF-16', "schemaLocation = '../b c/t.xsd'", 'location="http://example.com/more.wsdl"', 'urn:old');
  const others = ['file:///a/t.xsd', 'file:///b%20c/t.xsd', 'file:///a/more.wsdl'].map((uri) => ({ uri, text: '' }));
  const files = [{ uri: 'file:///a/main.wsdl', text }, ...others];
  expect(publishedFileOf({ kind: 'wsdl', files }, 0, 'http://h/')).toBe(
    wsdl('UTF-8', 'schemaLocation="http://h/?xsd=2"', 'location="http://h/?xsd=3"', 'http://h/'),
  );
});

test('the message of an element in no namespace has its name, which the soap client goes by', () => {
  const wsdl = publishedWsdlOf(importedFrom('<!ELEMENT order (line)><!ELEMENT line (#PCDATA)>'));
  expect(wsdl.match(/(?<=message name=|put message=)"[^"]*"/g)).toEqual([
    '"order"',
    '"orderFault"',
    '"tns:order"',
    '"tns:order"',
  ]);
});
