#compdef jcfg

# Offers the values of JSON field $1 from the class files and archives on the command line.
_jcfg_names() {
  local -a inputs names expl
  inputs=(${(M)${${(Q)words[2,-1]}/#\~\//$HOME/}:#*.(class|jar|war|ear|aar|zip|jmod)})
  (( $#inputs )) || { _message -e patterns pattern; return }
  names=(${(f)"$(${(Q)words[1]} -T json --view compact -- $inputs 2>/dev/null |
    sed 's/"blocks":.*//' | sed -n "s/.*\"$1\": *\"\([^\"\\\\]*\)\".*/\1/p" |
    sed 'p; s/.*\.//' | sort -u)"})
  _wanted names expl $1 compadd -a names
}

_arguments -s -S \
  '*'{-m+,--method=}'[select methods by name, signature or wildcard]:method:{_jcfg_names name}' \
  '*'{-C+,--class=}'[select classes by name or wildcard]:class:{_jcfg_names class}' \
  '--lambdas[also select the lambdas of each method]' \
  '*--class-path=[look for libraries and named classes in folders or jars]:path:_files' \
  '*--javac-option=[pass an option to javac]:option' \
  '--min-blocks=[keep methods of at least so many blocks]:blocks' \
  '*--only=[keep only such methods]:kind:(loops catch irreducible unreachable missed)' \
  '--release=[choose the variant of a multi-release jar]:Java release' \
  '(-o --output)'{-o+,--output=}'[write to a file or folder]:output:_files' \
  '(-T --format)'{-T+,--format=}'[choose the format]:format:(dot svg png pdf html json mermaid eps plain)' \
  '(-l --loops)'{-l,--loops}'[mark loop headers and back edges]' \
  '(-c --catch)'{-c,--catch}'[mark catch nodes and the blocks that they protect]' \
  '(--intervals)-i[frame the intervals]' \
  '(-i)--intervals=-[frame the intervals of an order]::order' \
  '(-a --all)'{-a,--all}'[mark loops, catch nodes and intervals]' \
  '--panels=[choose the panels]:panels:_sequence compadd - cfg dom postdom cdg derived' \
  '--bare[leave out the title, summary, panel frames and legend]' \
  '--view=[choose what a block shows]:view:(bytecode statements source compact)' \
  '*--source-path=[look for sources in folders or jars]:path:_files' \
  '--exceptions=[choose the blocks that get exception edges]:blocks:(all throwing none)' \
  '--simplify=-[bypass gotos and merge chains]::steps:_sequence compadd - gotos chains' \
  '--split[copy blocks until the graph is reducible]' \
  '--dependences[show control dependences]' \
  '--frontiers[show dominance frontiers]' \
  '--dataflow=-[show the flow of data]::analyses:_sequence compadd - live reach dead avail busy const' \
  '--ssa=-[show the statements in SSA form]::form:(pruned semi-pruned minimal)' \
  '*--entry=[name the entry of a DOT digraph]:node' \
  '*--coverage=[show what ran, from a file of JaCoCo]:file:_files -g "*.exec(-.)"' \
  '--missed[print the branches that were never taken]' \
  '--path=[highlight one execution]:blocks, such as B0,B1,B3' \
  '(-L --list)'{-L,--list}'[print a table of the methods]' \
  '--test-paths=[list the paths to test]:criterion:(basis edge-pairs prime du)' \
  '--explain=-[print the worked solution]::sections:_sequence compadd - blocks search loops dominators postdominators frontiers dependences intervals basis edge-pairs prime du reach live dead avail busy const ssa' \
  '--layout=[choose who places the blocks]:layout:(flow dot)' \
  '--timeout=[limit the time that dot may take on one method]:seconds' \
  '(-j --jobs)'{-j+,--jobs=}'[set the number of workers]:workers' \
  '(-q --quiet)'{-q,--quiet}'[show no progress and no warnings]' \
  '(- *)'{-h,--help}'[show the help]' \
  '(- *)'{-V,--version}'[show the version]' \
  '*:input:_files -g "*.(class|jar|war|ear|aar|zip|jmod|dot|gv|tac|3ac|java)(-.)"'
