package org.tracecert.certificates.schedules.check;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Certificates;

/** Each rule of the checker, with a forgery that it rejects. */
class SchedulesForgeryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      # A class dropped, with the count and the leaf put right or not.
      class-missing; flag; stage/representatives/1 verdict/classes=1
      leaf-classes; flag; stage/representatives/1 stage/split/6=-1 verdict/classes=1
      leaf-classes; semaphore; stage/representatives/1 stage/split=[-2] verdict/classes=1
      # A class doubled.
      split-extra; flag; stage/representatives/2=[0,1,4,5] verdict/classes=3
      leaf-classes; flag; stage/representatives/2=[0,1,4,5] stage/split/6=-3 verdict/classes=3
      run-leaf; flag; stage/representatives/0=[0,1,4,5]
      class-twice; semaphore; stage/representatives/1=[0,1,4,5]
      # Two classes merged.
      leaf-decided; stages; stage/split=[-2] stage/representatives/1 verdict/classes=2
      # A path through a hole.
      run-hole; flag; stage/representatives/1=[0,4,1,5]
      run-hole; semaphore; stage/representatives/1=[0,4,1,5]
      run-order; flag; stage/representatives/0=[5,4,0,1]
      run-complete; flag; stage/representatives/0=[4,5,0]
      split-complete; flag; stage/split/6
      split-hole; flag; stage/split/1=0
      split-hole; semaphore; stage/split=[0,4,-2,-2]
      class-count; flag; verdict/classes=3
      class-missing; fork; forks/1 verdict/classes=1
      class-twice; fork; forks/1=[0,1,2,3,4,5]
      run-hole; fork; forks/0=[0,1,3,2,4,5]
      run-hole; fork; forks/0=[0,1,2,5,3,4]
      run-complete; fork; forks/0=[0,1,2,3,4]
      answer-forks; fork; witness/runs={classes:{branches:[]}}
      fork-loop; fork; problem/threads/0/sequence/terms/3={loop:{body:{sequence:{terms:[]}}}}
      problem-release; fork; problem/threads/0/sequence/terms/1/parallel/terms/0={release:{resource:1}}
      problem-path; fork; problem/threads/0/sequence/terms/1/parallel/terms/0={choice:{terms:[{take:{resource:0}},{take:{resource:1}}]}}
      answer-shape; graph; verdict/classes=1
      branch-missing; choice; branches/1 verdict/classes=2
      branch-twice; choice; branches/1={paths:[[0,1],[4,5]],stages:[]}
      branch-path; choice; branches/0/paths/0=[0,3]
      branch-end; stages; branches/0/paths/0=[0,1]
      stage-missing; stages; branches/0/stages/1 verdict/classes=2
      stage-empty; stages; branches/0/stages/2={steps:[],split:[-2],representatives:[[]]}
      stage-order; flag; stage/steps=[1,0,4,5]
      stage-independent; flag; stage={steps:[0,1],split:[-2],representatives:[[0,1]]} branches/0/stages/1={steps:[4,5],split:[-2],representatives:[[4,5]]} verdict/classes=1
      deadlocks-asked; flag; verdict/deadlocks
      deadlock-missing; flag; verdict/deadlocks=[] explored/runs=[]
      deadlock-runs; flag; explored/runs=[]
      deadlock-step; flag; explored/runs/0=[0,4,1]
      deadlock-reached; flag; explored/runs/0=[0]
      deadlock-stuck; flag; verdict/deadlocks/1=[1,0] explored/runs/1=[0]
      deadlock-twice; flag; verdict/deadlocks/1=[1,1] explored/runs/1=[4,0]
      position; flag; explored/positions/8=[4,5]
      closed-twice; flag; explored/positions/8=[0,0] explored/movers/8=[0,1]
      closed-start; flag; explored/positions/0 explored/movers/0
      closed-step; flag; explored/positions/4 explored/movers/4 verdict/deadlocks=[] explored/runs=[]
      movers-length; flag; explored/movers/8
      movers-range; flag; explored/movers/8=[2]
      movers-enabled; flag; explored/movers/0=[]
      movers-persistent; flag; explored/movers/1=[0]
      movers-persistent; flag; explored/movers/4=[0]
      ranks-none; nested; verdict/deadlocks=[[1,1]]
      ranks-length; nested; witness/deadlocks/ranked/ranks=[0]
      ranks-order; flag; verdict/deadlocks=[] witness/deadlocks={ranked:{ranks:[0,0]}}
      ranks-end; graph; verdict/deadlocks=[] witness/deadlocks={ranked:{ranks:[0]}}
      graph-states; graph; graph/positions/6=[0,0]
      graph-start; graph; graph/positions/0
      graph-reached; graph; graph/positions/6=[1,1]
      graph-closed; graph; graph/transitions/5
      graph-extra; graph; graph/transitions/8=[1,3,4]
      shadow-shape; shadow; problem/threads/0={sequence:{terms:[]}}
      shadow-holes; shadow; shadow/holes=[]
      shadow-matrix; shadow; shadow/matrices/0=[6]
      shadow-wall; shadow; shadow/shadows/1=[[1,1,1]]
      shadow-wall; shadow; shadow/shadows/1=[[-1,1,1]]
      shadow-wall; shadow; shadow/shadows/1=[[0,1,1],[1,0,1]]
      shadow-wall; shadow; shadow/shadows/1=[[0,1,1],[0,2,1]]
      shadow-wall; shadow; shadow/shadows/1=[[0,1,1],[0,1,1]]
      shadow-wall; shadow; shadow/shadows/3=[[0,1,1]]
      shadow-matrix; shadow; shadow/matrices/2=[1]
      shadow-start; shadow; shadow/shadows/0
      shadow-splits; shadow; shadow/splits/2
      shadow-reached; shadow; shadow/shadows/3=[[0,0,0]] shadow/splits/3=[[1],[-1]]
      shadow-closed; shadow; shadow/shadows/2 shadow/splits/2
      shadow-transitions; shadow; shadow/transitions/7
      shadow-cases; shadow; shadow/splits/0/2
      shadow-entry; shadow; shadow/splits/0/0=[0,0]
      shadow-alive; shadow; shadow/splits/0=[[-1]]
      shadow-dead; shadow; shadow/splits/0=[[0],[-1]]
      components; shadow; shadow/components=[0,0]
      automaton-deterministic; shadow; shadow/reduced/transitions/10=[0,0,0,1]
      automaton-deterministic; shadow; shadow/reduced/transitions/10=[0,0,0]
      automaton-words; shadow; shadow/deterministic/transitions/9
      automaton-states; shadow; shadow/deterministic/states=4
      intervals-size; shadow; shadow/intervals/2
      intervals-number; shadow; shadow/intervals/1/0/high="1e999999999"
      intervals-initial; shadow; shadow/intervals/0/0/low="0.5"
      intervals-step; shadow; shadow/intervals/1/0/low="-1000"
      intervals-serial; shadow; problem/threads/0={loop:{body:{sequence:{terms:[{take:{resource:0}},{release:{resource:0}},{assign:{variable:0,summands:[],constant:0,divisor:1}}]}}}}
      problem-threads; flag; problem/threads=[]
      problem-names; flag; problem/resources/1/name="a"
      problem-names; shadow; problem/variables/1={name:"x",low:0,high:0}
      problem-capacity; flag; problem/resources/0/capacity=0
      problem-initial; shadow; problem/variables/0/low=2
      problem-unroll; flag; problem/unroll=-1
      problem-size; shadow; problem/unroll=2000000000
      problem-index; flag; problem/resources/1
      problem-divisor; shadow; problem/threads/0/loop/body/sequence/terms/1/assign/divisor=0
      problem-choice; choice; problem/threads/0/choice/terms=[]
      problem-release; flag; problem/threads/0/sequence/terms/0
      problem-path; choice; problem/threads/0/choice/terms/0/sequence/terms/1
      """)
  void rejects(String rule, String program, String edits) {
    Certificates.assertForgeryRejected(
        rule, SchedulesForger.valid(program), tree -> SchedulesForger.edit(tree, edits));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      # The second stage only takes the mutex, or only releases it.
      stage-independent; P_a | P_a; stage={steps:[0],split:[-2],representatives:[[0]]} branches/0/stages/1={steps:[1],split:[-2],representatives:[[1]]} verdict/classes=1
      stage-independent; P_a.P_b.V_b.V_a | P_a.V_a; stage={steps:[0,4],split:[0,4,-1,-2],representatives:[[4,0]]} branches/0/stages/1={steps:[1],split:[-2],representatives:[[1]]} verdict/classes=1
      # The first stage leaves no unit for the second.
      run-hole; capacity w 2 P_w.P_a.V_a.V_w | P_w.P_b.V_b.V_w | P_w.V_w; stage={steps:[0,4],split:[-2],representatives:[[0,4]]} branches/0/stages/1={steps:[1,5,8],split:[-2],representatives:[[8,1,5]]}
      # Thread 0 takes a again only in its next round.
      movers-persistent; (P_a.V_a.P_b.V_b)* | P_a; explored/movers/1=[1]
      automaton-states; 1*; shadow/reduced={states:2,transitions:[[0,0,0,2],[2,0,0,0]]}
      automaton-states; 1*; shadow/reduced={states:2,transitions:[[0,0,0,-1],[-1,0,0,0]]}
      intervals-orders; ((x := 1).P_a.P_a.V_a.V_a)*; shadow/intervals=[[{low:"0",high:"0"}]]
      intervals-serial; (x := 1)* | (y := x)*; shadow/intervals=[[{},{}]]
      intervals-serial; (x := 1)* | (x := 2)*; shadow/intervals=[[{}]]
      """)
  void rejectsIn(String rule, String text, String edits) {
    Certificates.assertForgeryRejected(
        rule, SchedulesForger.stored(text), tree -> SchedulesForger.edit(tree, edits));
  }
}
