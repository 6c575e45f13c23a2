<article xmlns="http://docbook.org/ns/docbook" version="5.0"><title>Descaling a kettle</title>
<para>Limescale makes a kettle <emphasis>slow</emphasis> and loud. Remove it
     once a month, or weekly where the water is hard (see <xref linkend="hardness"/>).</para>
<procedure><step><para>Fill it with water and <phrase>vinegar</phrase>, half and half.</para></step>
<!-- Keep this step: people forget it. -->
<step><para>Boil it, wait an hour, and rinse it twice:</para>
<screen>boil    5 min
wait   60 min
rinse   2 ×</screen></step></procedure></article>
