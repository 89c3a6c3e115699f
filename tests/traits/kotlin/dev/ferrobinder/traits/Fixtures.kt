@file:OptIn(ExperimentalTime::class)

package dev.ferrobinder.traits

import android.os.Binder
import android.os.IBinder
import android.os.Parcel
import dev.ferrobinder.RustLibrary
import dev.ferrobinder.ktx.aidl.Some
import kotlinx.coroutines.flow.Flow
import shapes.kt.Corner
import shapes.kt.Point
import java.math.BigInteger
import kotlin.time.Duration
import kotlin.time.Duration.Companion.nanoseconds
import kotlin.time.Duration.Companion.seconds
import kotlin.time.ExperimentalTime
import kotlin.time.Instant

fun rust(name: String): IBinder = RustLibrary.load("traits_tests").createBinder(name)

/** Sends what no generated proxy would, and returns the reply after its header. */
fun IBinder.send(code: Int, write: Parcel.() -> Unit): Parcel {
    val (data, reply) = Parcel.obtain() to Parcel.obtain()
    data.writeInterfaceToken(interfaceDescriptor!!)
    data.write()
    transact(code, data, reply, 0)
    return reply.apply { readException() }
}

fun Parcel.writeBlock(fields: Parcel.() -> Unit) {
    writeInt(1)
    val start = dataPosition()
    writeInt(0)
    fields()
    val end = dataPosition()
    setDataPosition(start)
    writeInt(end - start)
    setDataPosition(end)
}

val note = Note(id = ULong.MAX_VALUE, title = "tea", kind = Kind.SKETCH)

private val leaf = Tree(emptyList())

/** As `sample.rs` has it. */
val sample = Everything(
    numbers = Numbers(
        flag = true,
        tiny = -1,
        tinyUnsigned = 200u,
        small = -300,
        smallUnsigned = 60_000u,
        medium = -70_000,
        mediumUnsigned = 4_000_000_000u,
        large = Long.MIN_VALUE,
        largeUnsigned = ULong.MAX_VALUE - 1u,
        offset = -5,
        size = 6u,
        huge = BigInteger("-18446744073709551618"),
        hugeUnsigned = BigInteger("340282366920938463463374607431768211452"),
        single = 1.5f,
        precise = -2.25,
    ),
    text = "чай 🍵",
    wait = 3.seconds + 4.nanoseconds,
    time = Instant.fromEpochMilliseconds(-1250),
    bytes = byteArrayOf(0, -128, -1),
    digest = byteArrayOf(1, 2, 3),
    ints = intArrayOf(7, -8),
    flags = booleanArrayOf(true, false),
    ports = listOf(80u, 65_535u),
    grid = listOf(longArrayOf(1, 2), longArrayOf()),
    gaps = listOf(9, null),
    someInt = 0,
    someKind = Kind.VOICE_MEMO,
    someTexts = listOf("a"),
    patch = Some(null),
    byId = mapOf(UInt.MAX_VALUE to note),
    byKind = mapOf(Kind.TEXT to null, Kind.SKETCH to Duration.INFINITE),
    byNote = mapOf(note to setOf(-1, 1)),
    tags = setOf("hot"),
    octets = setOf(1u, 255u),
    changes = listOf(Change.Cleared, Change.Note(note), Change.Moved(1u, 2u), Change.Scribbled(byteArrayOf(5), -6)),
    tree = Tree(listOf(leaf), leaf),
    point = Point(3, 4),
    corners = listOf(Corner.BOTTOM, Corner.TOP),
    someCorner = Corner.BOTTOM,
)

open class KotlinMirror : Mirror.Stub() {
    override fun everything(value: Everything) = value

    override fun objects(value: Objects) = value

    override fun optional(value: UInt?) = value

    override fun table(value: Map<UShort, List<String>>) = value

    override fun duration(value: Duration) = value

    override fun wide(value: BigInteger) = value

    override fun kind(value: Kind) = value

    override fun fail(error: NotesError?) {
        if (error != null) throw error
    }

    override suspend fun find(query: String, limit: UInt?): List<Note> {
        if (query.isEmpty()) throw NotesError.Locked(2.seconds, "locked for 2s")
        return List(limit?.toInt() ?: 1) { Note(it.toULong(), query) }
    }

    override fun replay(changes: Flow<Change>) = changes

    override fun tell(listener: Listener, change: Change) = listener.onChange(change)
}

/** Hides a stub, so that `from` gives a proxy and calls go through parcels. */
fun opaque(stub: IBinder): IBinder = object : Binder() {
    override fun getInterfaceDescriptor() = stub.interfaceDescriptor

    override fun onTransact(code: Int, data: Parcel, reply: Parcel?, flags: Int) =
        stub.transact(code, data, reply, flags)
}
