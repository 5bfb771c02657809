package org.tracecert.certificates.schedules.check;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tracecert.tests.support.Certificates;

/** Each rule for normal forms and for signals, with a forgery that it rejects. */
class NormalFormForgeryTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      class-count; crossed; verdict/classes=4
      form-size; crossed; forms/idle/8
      form-size; crossed; forms/squares/8
      form-size; crossed; forms={transitions:[],idle:[],squares:[]}
      form-size; crossed; forms/transitions/7=[2]
      form-range; crossed; forms/transitions/7=[8,8]
      form-range; crossed; forms/transitions/7=[2,9]
      form-range; crossed; forms/idle/8=[2]
      form-reached; crossed; forms/transitions/9=[] forms/idle/9=[] forms/squares/9=[]
      # A class doubled: the sleeping burst is followed, or one is listed twice, or is blocked.
      form-burst; crossed; forms/transitions/2=[6,5,0,4] verdict/classes=4
      form-burst; crossed; forms/transitions/7=[2,8,2,8] verdict/classes=4
      form-burst; starved; forms/transitions/1=[0,1]
      # A class dropped.
      form-missing; crossed; forms/transitions/1=[2,3] forms/idle/1=[1] verdict/classes=2
      form-movers; optional; forms={transitions:[[0,1],[2,2],[]],idle:[[],[],[]],squares:[[],[],[]]} verdict/classes=1
      form-persistent; crossed; forms={transitions:[[0,1],[2,2],[4,3],[6,4],[]],idle:[[],[],[],[],[]],squares:[[],[],[],[],[]]} verdict/classes=1
      # The blocked thread is said to wait for ever, and the scarce semaphore to be nobody else's.
      form-persistent; posted; forms={transitions:[[]],idle:[[0]],squares:[[]]} verdict/classes=0
      form-persistent; pool; forms/transitions/0=[10,1,0,2] forms/squares/0=[]
      # The target has the right position, but nothing sleeps there.
      form-target; crossed; forms/transitions/0=[0,1,4,1]
      form-target; pool; forms/squares/0=[0,6,9,0,8,4,6,8,6]
      form-order; pool; forms/transitions/0=[0,2,10,1,6,5,8,7]
      # Two orders that commute are counted apart, or two that do not are joined.
      form-square; pool; forms/squares/18=[] verdict/classes=4
      form-square; pool; forms/squares/18=[8,6,23]
      form-square; crossed; forms/squares/1=[2,4,6] verdict/classes=2
      answer-signals; posted; witness/runs={classes:{branches:[]}}
      problem-units; posted; problem/resources/0/capacity=-1
      problem-units; posted; problem/resources/0/capacity=1000001
      problem-capacity; posted; problem/resources/0/signal
      problem-release; posted; problem/resources/0/signal=false problem/resources/0/capacity=1
      ranks-signal; starved; verdict/deadlocks=[] witness/deadlocks={ranked:{ranks:[0]}}
      position; starved; explored/positions/2=[1,1]
      position; starved; explored/positions/3=[1,1,-1] explored/movers/3=[]
      deadlock-reached; starved; verdict/deadlocks=[[1,1,1]]
      deadlock-missing; buffer; verdict/deadlocks=[] explored/runs=[]
      # The producer could go on, so the consumer does not wait for ever at the start.
      deadlock-stuck; buffer; verdict/deadlocks/1=[0,0,0,1] explored/runs/1=[]
      movers-persistent; posted; explored/movers/0=[0,2]
      graph-closed; buffer; graph/positions/2=[0,0,2,0]
      shadow-shape; shadow; problem/resources/0/signal=true
      """)
  void rejects(String rule, String program, String edits) {
    Certificates.assertForgeryRejected(
        rule, SchedulesForger.valid(program), tree -> SchedulesForger.edit(tree, edits));
  }
}
