<#macro prose text width=38><#t>
  <#list text.runs as run><#t>
    <#switch run.style.name()>
      <#on "PLAIN">${run.tex}<#t>
      <#on "CODE">\texttt{${run.tex}}<#t>
      <#on "ALARM">\textcolor{pleatalarm}{\textbf{${run.tex}}}<#t>
      <#on "MATH"><#list run.formula.lines(width) as line><#if line.overlong>\pleatfit{\linewidth}{${"$" + line.tex}$}<#else>${"$" + line.tex}$</#if><#sep> </#list><#t>
    </#switch>
  </#list><#t>
</#macro>
<#function n value><#return value?string("0.##")></#function>
<#macro draw picture>
  <#if picture.width gt 0>
\raisebox{${n(2.5 - picture.height / 2)}pt}{\begin{picture}(${n(picture.width)},${n(picture.height)})
    <#list picture.patches as patch>
\put(${n(patch.x)},${n(patch.y)}){\color{pleat${patch.tone.name()?c_lower_case}}\rule{${n(patch.width)}pt}{${n(patch.height)}pt}}
    </#list>
    <#list picture.labels as label>
\put(${n(label.x)},${n(label.y)}){\makebox(0,0)${label.flushRight?then("[r]", "")}{\fontsize{6}{6}\selectfont ${label.tex}}}
    </#list>
    <#if picture.curve?has_content>
\color{pleatink}\linethickness{0.7pt}
      <#list picture.curve[1..] as to>
        <#assign from = picture.curve[to?index]>
\qbezier(${n(from.x)},${n(from.y)})(${n((from.x + to.x) / 2)},${n((from.y + to.y) / 2)})(${n(to.x)},${n(to.y)})
      </#list>
    </#if>
\end{picture}}<#rt>
  </#if>
</#macro>
% ${banner}. It replaces this file when it runs again, unless this line is removed.
\documentclass[a4paper,fleqn]{article}
\usepackage[margin=25mm]{geometry}

% To paste parts of this file into another, copy these lines into its preamble.
\usepackage{amsmath,amssymb,array,booktabs,float,graphicx,longtable,xcolor}
\definecolor{pleatink}{HTML}{1F4E79}
\definecolor{pleataxis}{HTML}{9AA3AD}
\definecolor{pleatground}{HTML}{EEF1F5}
\definecolor{pleatalarm}{HTML}{B3261E}
\newcommand{\pleatfit}[2]{\resizebox{\ifdim\width>#1#1\else\width\fi}{!}{#2}} % shrinks #2 to the width #1

\allowdisplaybreaks
\setlength{\mathindent}{1.5em}
\setlength{\jot}{5pt}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.6ex}
\sloppy

\begin{document}
\begin{center}
{\LARGE <@prose title/>\par}
\medskip
{<@prose byline/>}
\end{center}
<#list blocks as block>
  <#switch block.kind()>
    <#on "Heading">

\${(block.level == 1)?then("section", "subsection")}{<@prose block.text/>}
    <#on "Paragraph">

${""}<@prose block.text/>
    <#on "Alert">

\noindent\fcolorbox{pleatalarm}{white}{\parbox{0.97\linewidth}{<@prose block.text/>}}
    <#on "Equations">
\begin{align}
      <#list block.broken() as lines>
        <#list lines as line>
  &<#if line.indent gt 0>\hspace{${line.indent}em}{}</#if><#if line.overlong>\pleatfit{0.75\linewidth}{$\displaystyle ${line.tex}$}<#else>${line.tex}</#if><#if line?has_next> \notag \\${(lines?size lt 5)?then("*", "")}<#elseif lines?has_next> \\</#if>
        </#list>
      </#list>
\end{align}
    <#on "Table">

      <#assign long = block.rows?size gt 16>
${long?then("\\begin{longtable}", "\\begin{center}\\begin{tabular}")}{<#list block.columns as column>>{\${column.numeric?then("raggedleft", "raggedright")}\arraybackslash}p{\dimexpr${column.share?string("0.###")}\linewidth-2\tabcolsep}</#list>}
\toprule
<#list block.columns as column><@prose column.title 43 * column.share - 1/><#sep> & </#list> \\
\midrule${long?then("\\endhead", "")}
      <#list block.rows as row>
<#list row as cell><@prose cell 43 * block.columns[cell?index].share - 1/><#sep> & </#list> \\
      </#list>
\bottomrule
${long?then("\\end{longtable}", "\\end{tabular}\\end{center}")}
    <#on "Figure">

\begin{figure}[H]
\centering\setlength{\unitlength}{1pt}\setlength{\tabcolsep}{1.5pt}
\pleatfit{\linewidth}{\begin{tabular}{r*{${block.labels?size}}{c}}
<#list block.labels as label> & <@prose label/></#list> \\ \noalign{\smallskip}
      <#list block.rows as row>
<@prose block.labels[row?index]/>\,<#list row as picture> & <@draw picture/></#list> \\ \noalign{\smallskip}
      </#list>
\end{tabular}}
\caption{<@prose block.caption/>}
\end{figure}
  </#switch>
</#list>
\end{document}
