<?xml version="1.0" encoding="UTF-8"?>
<!-- Each debug-suff names a mode that stops after its program: ind-zlm-morph. -->
<modes>
  <!-- The apertium command adds the two wblank programs only around lt-proc, so these name them. -->
  <mode name="ind-zlm" install="yes" gendebug="yes">
    <pipeline>
      <program name="serumpun analyse --pair ind-zlm" debug-suff="morph"/>
      <program name="apertium-wblank-attach"/>
      <program name="serumpun tag --pair ind-zlm $2" debug-suff="tagger"/>
      <program name="serumpun pretransfer --pair ind-zlm" debug-suff="pretransfer"/>
      <program name="serumpun lookup --pair ind-zlm" debug-suff="biltrans"/>
      <program name="serumpun select --pair ind-zlm" debug-suff="lex"/>
      <program name="serumpun transfer --pair ind-zlm" debug-suff="chunker"/>
      <program name="apertium-wblank-detach"/>
      <program name="serumpun generate --pair ind-zlm $1" debug-suff="dgen"/>
    </pipeline>
  </mode>

  <mode name="zlm-ind" install="yes" gendebug="yes">
    <pipeline>
      <program name="serumpun analyse --pair zlm-ind" debug-suff="morph"/>
      <program name="apertium-wblank-attach"/>
      <program name="serumpun tag --pair zlm-ind $2" debug-suff="tagger"/>
      <program name="serumpun pretransfer --pair zlm-ind" debug-suff="pretransfer"/>
      <program name="serumpun lookup --pair zlm-ind" debug-suff="biltrans"/>
      <program name="serumpun select --pair zlm-ind" debug-suff="lex"/>
      <program name="serumpun transfer --pair zlm-ind" debug-suff="chunker"/>
      <program name="apertium-wblank-detach"/>
      <program name="serumpun generate --pair zlm-ind $1" debug-suff="dgen"/>
    </pipeline>
  </mode>

  <!-- The same data on the stock programs. They read one analysis a word, so the tagger has no $2. -->
  <mode name="ind-zlm-native" install="yes" gendebug="yes">
    <pipeline>
      <program name="lt-proc" debug-suff="morph">
        <file name="build/apertium-serumpun/ind-zlm.automorf.bin"/>
      </program>
      <program name="serumpun tag --pair ind-zlm" debug-suff="tagger"/>
      <program name="apertium-pretransfer" debug-suff="pretransfer"/>
      <program name="lt-proc -b" debug-suff="biltrans">
        <file name="build/apertium-serumpun/ind-zlm.autobil.bin"/>
      </program>
      <program name="lrx-proc" debug-suff="lex">
        <file name="build/apertium-serumpun/ind-zlm.autolex.bin"/>
      </program>
      <program name="apertium-transfer -b" debug-suff="chunker">
        <file name="build/apertium-serumpun/ind-zlm.t1x"/>
        <file name="build/apertium-serumpun/ind-zlm.t1x.bin"/>
      </program>
      <program name="lt-proc $1 -N1" debug-suff="dgen">
        <file name="build/apertium-serumpun/ind-zlm.autogen.bin"/>
      </program>
    </pipeline>
  </mode>

  <mode name="zlm-ind-native" install="yes" gendebug="yes">
    <pipeline>
      <program name="lt-proc" debug-suff="morph">
        <file name="build/apertium-serumpun/zlm-ind.automorf.bin"/>
      </program>
      <program name="serumpun tag --pair zlm-ind" debug-suff="tagger"/>
      <program name="apertium-pretransfer" debug-suff="pretransfer"/>
      <program name="lt-proc -b" debug-suff="biltrans">
        <file name="build/apertium-serumpun/zlm-ind.autobil.bin"/>
      </program>
      <program name="lrx-proc" debug-suff="lex">
        <file name="build/apertium-serumpun/zlm-ind.autolex.bin"/>
      </program>
      <program name="apertium-transfer -b" debug-suff="chunker">
        <file name="build/apertium-serumpun/zlm-ind.t1x"/>
        <file name="build/apertium-serumpun/zlm-ind.t1x.bin"/>
      </program>
      <program name="lt-proc $1 -N1" debug-suff="dgen">
        <file name="build/apertium-serumpun/zlm-ind.autogen.bin"/>
      </program>
    </pipeline>
  </mode>

  <!-- The names under which APy looks for a language's analyser and generator. -->
  <mode name="ind-morph" install="yes">
    <pipeline>
      <program name="serumpun analyse --pair ind-zlm"/>
    </pipeline>
  </mode>
  <mode name="zlm-morph" install="yes">
    <pipeline>
      <program name="serumpun analyse --pair zlm-ind"/>
    </pipeline>
  </mode>
  <mode name="ind-gener" install="yes">
    <pipeline>
      <program name="serumpun generate --pair zlm-ind $1"/>
    </pipeline>
  </mode>
  <mode name="zlm-gener" install="yes">
    <pipeline>
      <program name="serumpun generate --pair ind-zlm $1"/>
    </pipeline>
  </mode>
</modes>
