/** What the readers of GPX and KML share: XML, one element at a time. */
package io.loxo.files.xml;
